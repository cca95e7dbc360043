#include "generator.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <set>

#include "mechanism/constants.hpp"
#include "sampling/random.hpp"

namespace kindling::bench {
namespace {

// Each family has a molecule, two radicals with one hydrogen atom less, and a peroxy radical.
enum Member : std::size_t { molecule, radical, isomer, peroxy, family_size };
constexpr std::size_t families_per_size = 12;  // that have the same count of carbon atoms

class Generator {
 public:
  Generator(const MechanismData& core, std::uint64_t seed)
      : data_(core), first_(core.species.size()), random_(seed) {
    data_.description = "Generated; it describes no real fuel.";
    data_.elements.push_back({"C", 12.011});
    for (Species& species : data_.species) species.atoms.push_back(0);
  }

  MechanismData generate(std::size_t count) && {
    while (data_.species.size() < count) add_species();
    for (std::size_t family = 0; at(family, molecule) < count; ++family) add_reactions(family);
    return std::move(data_);
  }

 private:
  [[nodiscard]] std::size_t at(std::size_t family, Member member) const {
    return first_ + family * family_size + member;
  }

  [[nodiscard]] std::size_t core(std::string_view name) const {
    return std::ranges::find(data_.species, name, &Species::name) - data_.species.begin();
  }

  // Family 0 is C2H4, which the others shed, and sizes then grow by that unit.
  static std::size_t units(std::size_t family) {
    return family == 0 ? 1 : 2 + (family - 1) / families_per_size % 8;
  }

  void add_species() {
    const std::size_t family = (data_.species.size() - first_) / family_size;
    const std::size_t member = (data_.species.size() - first_) % family_size;
    const double carbons = 2 * static_cast<double>(units(family));
    Species species{.name = "S" + std::to_string(data_.species.size() - first_ + 1)};
    for (const Element& element : data_.elements) {
      double atoms = element.symbol == "C" ? carbons : 0;
      if (element.symbol == "H") atoms = 2 * carbons - (member == molecule ? 0 : 1);
      if (element.symbol == "O" && member == peroxy) atoms = 2;
      species.atoms.push_back(atoms);
      species.weight_kg_kmol += atoms * element.weight_kg_kmol;
    }
    // Group additivity, with a constant heat capacity. Enthalpies and entropies are over R.
    constexpr std::array<double, family_size> enthalpy_K{6000, 29000, 28000, 12000};
    const double cp = 2 + 4.5 * carbons + (member == peroxy ? 4 : 0);
    const double h = enthalpy_K[member] - 2000 * (carbons - 2) + random_.uniform(-500, 500);
    const double s = 17 + 4.7 * carbons + (member == peroxy ? 8 : 0);
    species.thermo = {{200, 5000}, {{0, 0, cp, 0, 0, 0, 0, h - 298 * cp, s - cp * std::log(298)}}};
    data_.species.push_back(std::move(species));
  }

  void add(const std::vector<std::size_t>& from, const std::vector<std::size_t>& to, double a,
           double activation_K) {
    const auto terms = [](const std::vector<std::size_t>& side) {
      std::vector<Term> list(side.size());
      std::ranges::transform(side, list.begin(), [](std::size_t i) { return Term{i, 1}; });
      return list;
    };
    if (std::max(std::ranges::max(from), std::ranges::max(to)) >= data_.species.size()) return;
    const Arrhenius rate{a * random_.log_uniform(0.3, 3), 0,
                         activation_K * random_.uniform(0.8, 1.2)};
    data_.reactions.push_back({terms(from), terms(to), rate, {}, true});
  }

  void add_reactions(std::size_t family) {
    const auto own = [&](Member member) { return at(family, member); };
    for (const Member site : {radical, isomer}) {
      for (const auto& [attacker, product] :
           {std::pair("H", "H2"), {"O", "OH"}, {"OH", "H2O"}, {"HO2", "H2O2"}, {"O2", "HO2"}}) {
        const double activation_K = attacker == std::string_view("O2") ? 25000 : 4000;
        add({own(molecule), core(attacker)}, {own(site), core(product)}, 1e10, activation_K);
      }
      add({own(site), core("O2")}, {own(peroxy)}, 2e9, 0);
    }
    add({own(radical)}, {own(isomer)}, 1e11, 12000);
    if (family == 0) return;
    const std::size_t smaller = units(family) == 2 ? 0 : relative(family - families_per_size);
    add({own(radical)}, {at(smaller, radical), at(0, molecule)}, 1e13, 15000);
    add({own(isomer)}, {at(smaller, isomer), at(0, molecule)}, 1e13, 15000);
    if (const std::size_t like = relative(family); like < family) {
      add({own(isomer)}, {at(like, radical)}, 1e11, 14000);
    }
  }

  // A family of the same size, at most three before it.
  std::size_t relative(std::size_t family) {
    return family - std::min(random_.below(4), (family - 1) % families_per_size);
  }

  MechanismData data_;
  std::size_t first_;
  Random random_;
};

}  // namespace

MechanismData generate_mechanism(const MechanismData& core, std::size_t species,
                                 std::uint64_t seed) {
  return Generator(core, seed).generate(species);
}

GasCells generate_cells(const MechanismData& mechanism, std::size_t count, std::uint64_t seed) {
  Random random(seed);
  GasCells cells;
  std::vector<double> y(mechanism.species.size());
  while (cells.count() < count) {
    for (std::size_t i = 0; i < y.size(); ++i) {
      const std::string& name = mechanism.species[i].name;
      y[i] = random.log_uniform(1e-6, 1e-2) * std::min(1.0, 20 / static_cast<double>(y.size()));
      if (name == "N2" || name == "O2") y[i] = name == "N2" ? 0.75 : 0.22;
    }
    const double sum = std::accumulate(y.begin(), y.end(), 0.0);
    for (double& fraction : y) fraction /= sum;
    cells.add(random.uniform(900, 1600), 10 * atmosphere_Pa, y);
  }
  return cells;
}

}  // namespace kindling::bench
