// The public Mechanism, a shared handle to what a reader has made.
#include <kindling/mechanism.hpp>

#include <map>
#include <mutex>
#include <sstream>
#include <utility>

#include "codegen/routine.hpp"
#include "formats/gas/notation.hpp"
#include "formats/read_mechanism.hpp"
#include "formats/write_mechanism.hpp"
#include "mechanism/fingerprint.hpp"
#include "simd/float_environment.hpp"
#include "text/output_file.hpp"
#include "text/strings.hpp"
#include "workspace/mechanism_access.hpp"

namespace kindling {

struct Mechanism::Contents : LoadedMechanism {
  MechanismOrigin origin;
  std::multimap<std::string, std::size_t> species_in_capitals;
  struct CodeCache {
    std::mutex mutex;
    std::map<std::uint64_t, MechanismAccess::Code> by_key;
  };
  std::unique_ptr<CodeCache> codes = std::make_unique<CodeCache>();
  // Spelt on first use, since most hosts never ask.
  struct Equations {
    std::once_flag once;
    std::vector<std::string> texts;
  };
  std::unique_ptr<Equations> equations = std::make_unique<Equations>();

  static std::shared_ptr<const Contents> make(LoadedMechanism loaded, MechanismOrigin origin) {
    Contents contents{std::move(loaded), std::move(origin)};
    for (const Species& species : contents.data.species) {
      contents.species_in_capitals.emplace(to_upper(species.name),
                                           contents.species_in_capitals.size());
    }
    return std::make_shared<const Contents>(std::move(contents));
  }
};

Mechanism::Mechanism(const std::filesystem::path& path, const LoadOptions& options) {
  const FloatEnvironment environment;
  contents_ = Contents::make(read_mechanism(path, options), {path, options});
}

Mechanism MechanismAccess::part_of(const Mechanism& whole, MechanismData data) {
  Mechanism part;
  part.contents_ = Mechanism::Contents::make({std::move(data), {}, files(whole)}, {"REDUCED.yaml"});
  return part;
}

void Mechanism::write(const std::filesystem::path& path) const {
  const FloatEnvironment environment;
  const std::string text = to_text(contents_->data, format_of(path));
  std::ostringstream unused;  // a name with such an ending is never standard output
  OutputFile file(path, unused);
  for (const std::filesystem::path& source : contents_->files) file.protect(source);
  file.write(text);
  file.commit();
}

bool Mechanism::has_thermodynamics() const { return contents_->data.has_thermodynamics; }
std::size_t Mechanism::species_count() const { return contents_->data.species.size(); }
std::size_t Mechanism::reaction_count() const { return contents_->data.reactions.size(); }

const std::string& Mechanism::species_name(std::size_t species) const {
  return contents_->data.species.at(species).name;
}

std::optional<std::size_t> Mechanism::species_index(std::string_view name) const {
  const auto [first, end] = contents_->species_in_capitals.equal_range(to_upper(name));
  for (auto match = first; match != end; ++match) {
    if (species_name(match->second) == name) return match->second;
  }
  return std::distance(first, end) == 1 ? std::optional(first->second) : std::nullopt;
}

std::optional<double> Mechanism::start_s() const { return contents_->data.start_s; }
std::optional<double> Mechanism::end_s() const { return contents_->data.end_s; }

double Mechanism::molecular_weight(std::size_t species) const {
  return contents_->data.species.at(species).weight_kg_kmol;
}

std::size_t Mechanism::element_count() const { return contents_->data.elements.size(); }

const std::string& Mechanism::element_name(std::size_t element) const {
  return contents_->data.elements.at(element).symbol;
}

double Mechanism::atoms(std::size_t species, std::size_t element) const {
  return contents_->data.species.at(species).atoms.at(element);
}

const std::string& Mechanism::equation(std::size_t reaction) const {
  Contents::Equations& equations = *contents_->equations;
  std::call_once(equations.once, [&] {
    const FloatEnvironment environment;
    std::vector<std::string> texts;
    texts.reserve(reaction_count());
    for (const Reaction& each : contents_->data.reactions)
      texts.push_back(gas::spell_equation(contents_->data, each));
    equations.texts = std::move(texts);
  });
  return equations.texts.at(reaction);
}

const std::vector<std::string>& Mechanism::warnings() const { return contents_->warnings; }

std::uint64_t Mechanism::fingerprint() const { return kindling::fingerprint(contents_->data); }

const MechanismOrigin& MechanismAccess::origin(const Mechanism& mechanism) {
  return mechanism.contents_->origin;
}

const std::vector<std::filesystem::path>& MechanismAccess::files(const Mechanism& mechanism) {
  return mechanism.contents_->files;
}

MechanismAccess::Code MechanismAccess::code(const Mechanism& mechanism, std::uint64_t key,
                                            const std::function<Code()>& make) {
  constexpr std::size_t most_kept = 64;  // solvers hold on to their own
  auto& [mutex, by_key] = *mechanism.contents_->codes;
  const std::lock_guard lock(mutex);
  if (const auto known = by_key.find(key); known != by_key.end()) return known->second;
  if (by_key.size() >= most_kept) by_key.clear();
  return by_key.emplace(key, make()).first->second;
}

const MechanismData& MechanismAccess::data(const Mechanism& mechanism) {
  return mechanism.contents_->data;
}

}  // namespace kindling
