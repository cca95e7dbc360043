// A loaded reaction mechanism.
#pragma once

#include <kindling/export.h>
#include <kindling/load_options.hpp>

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace kindling {
inline namespace KINDLING_ABI {

/// Immutable. Copies share their data, and any number of threads may use one at once.
class KINDLING_API Mechanism {
 public:
  /// Reads a Chemkin, Cantera YAML or KPP file. Throws Error.
  explicit Mechanism(const std::filesystem::path& path, const LoadOptions& options = {});

  /// True for a gas mechanism. False for a KPP model, whose state is concentrations alone.
  [[nodiscard]] bool has_thermodynamics() const;

  [[nodiscard]] std::size_t species_count() const;
  [[nodiscard]] std::size_t reaction_count() const;
  [[nodiscard]] const std::string& species_name(std::size_t species) const;
  /// An exact match, or else the only match in another letter case.
  [[nodiscard]] std::optional<std::size_t> species_index(std::string_view name) const;
  /// In kg/kmol. Zero in a KPP model.
  [[nodiscard]] double molecular_weight(std::size_t species) const;

  [[nodiscard]] std::size_t element_count() const;
  [[nodiscard]] const std::string& element_name(std::size_t element) const;
  /// In one molecule. All are zero where a KPP model gives a species no composition.
  [[nodiscard]] double atoms(std::size_t species, std::size_t element) const;
  /// Such as "H + O2 <=> O + OH".
  [[nodiscard]] const std::string& equation(std::size_t reaction) const;

  /// A KPP model's own TSTART and TEND, if it sets them.
  [[nodiscard]] std::optional<double> start_s() const;
  [[nodiscard]] std::optional<double> end_s() const;

  /// What the reader had to choose or found doubtful, each with its file and line.
  [[nodiscard]] const std::vector<std::string>& warnings() const;

  /// A hash of all that decides the results, to tell mechanisms apart. It may change with releases.
  [[nodiscard]] std::uint64_t fingerprint() const;

  /// Writes a gas mechanism as Cantera YAML or as Chemkin, as the name ends in .yaml or .inp.
  /// Throws Error for a file that this mechanism was read from.
  void write(const std::filesystem::path& path) const;

 private:
  friend struct MechanismAccess;
  struct KINDLING_HIDDEN Contents;
  Mechanism() = default;
  std::shared_ptr<const Contents> contents_;
};

}  // namespace KINDLING_ABI
}  // namespace kindling
