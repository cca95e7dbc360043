// The public Mechanism, a shared handle to what a reader has made.
#include <kindling/mechanism.hpp>

#include <utility>

#include "formats/read_mechanism.hpp"
#include "mechanism/fingerprint.hpp"
#include "simd/float_environment.hpp"
#include "solver/mechanism_access.hpp"
#include "text/strings.hpp"

namespace kindling {

struct Mechanism::Contents : LoadedMechanism {
  MechanismOrigin origin;
};

Mechanism::Mechanism(const std::filesystem::path& path, const LoadOptions& options) {
  const FloatEnvironment environment;
  contents_ =
      std::make_shared<const Contents>(Contents{read_mechanism(path, options), {path, options}});
}

bool Mechanism::has_thermodynamics() const { return contents_->data.kind == MechanismKind::gas; }
std::size_t Mechanism::species_count() const { return contents_->data.species.size(); }
std::size_t Mechanism::reaction_count() const { return contents_->data.reactions.size(); }

const std::string& Mechanism::species_name(std::size_t species) const {
  return contents_->data.species.at(species).name;
}

std::optional<std::size_t> Mechanism::species_index(std::string_view name) const {
  std::optional<std::size_t> in_other_case;
  std::size_t matches = 0;
  for (std::size_t i = 0; i < species_count(); ++i) {
    if (!equals_ignoring_case(species_name(i), name)) continue;
    if (species_name(i) == name) return i;
    in_other_case = i;
    ++matches;
  }
  return matches == 1 ? in_other_case : std::nullopt;
}

double Mechanism::molecular_weight(std::size_t species) const {
  return contents_->data.species.at(species).weight_kg_kmol;
}

const std::vector<std::string>& Mechanism::warnings() const { return contents_->warnings; }

std::uint64_t Mechanism::fingerprint() const { return kindling::fingerprint(contents_->data); }

const MechanismOrigin& MechanismAccess::origin(const Mechanism& mechanism) {
  return mechanism.contents_->origin;
}

const MechanismData& MechanismAccess::data(const Mechanism& mechanism) {
  return mechanism.contents_->data;
}

}  // namespace kindling
