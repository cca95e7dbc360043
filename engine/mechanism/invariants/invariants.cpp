#include "mechanism/invariants/invariants.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <optional>
#include <set>
#include <utility>

#include "mechanism/invariants/echelon.hpp"

namespace kindling {
namespace {

// The elimination is done modulo one prime, and each result is checked modulo another.
constexpr PrimeField field((std::uint64_t{1} << 61) - 1);
constexpr PrimeField checking_field((std::uint64_t{1} << 62) - 57);
constexpr std::int64_t largest_weight = std::int64_t{1} << 30;

using Weights = std::map<std::size_t, std::int64_t>;  // by species, without zeros

ResidueRow residues(const std::vector<Term>& terms, const PrimeField& in) {
  ResidueRow row;
  for (const Term& term : terms) row[term.species] = in.from_decimal(term.value);
  return row;
}

// The net change is taken here, since a difference of doubles would not be exact.
std::vector<ResidueRow> reaction_rows(const MechanismData& mechanism, const PrimeField& in) {
  std::vector<ResidueRow> rows;
  for (const Reaction& reaction : mechanism.reactions) {
    ResidueRow& row = rows.emplace_back(residues(reaction.products, in));
    for (const auto& [species, value] : residues(reaction.reactants, in)) {
      row[species] = in.add(row[species], in.negate(value));
    }
    std::erase_if(row,
                  [&](const auto& e) { return e.second == 0 || mechanism.species[e.first].fixed; });
  }
  return rows;
}

// Tells whether no reaction changes a sum.
class ConservationTest {
 public:
  explicit ConservationTest(const MechanismData& mechanism)
      : by_species_(mechanism.species.size()), changes_(mechanism.reactions.size()) {
    const std::vector<ResidueRow> rows = reaction_rows(mechanism, checking_field);
    for (std::size_t r = 0; r < rows.size(); ++r) {
      for (const auto& [species, value] : rows[r]) by_species_[species].emplace_back(r, value);
    }
  }

  bool operator()(const std::vector<Term>& terms) {
    for (const auto& [species, weight] : residues(terms, checking_field)) {
      for (const auto& [r, value] : by_species_[species])
        changes_[r] = checking_field.add(changes_[r], checking_field.multiply(weight, value));
    }
    bool holds = true;
    for (const Term& term : terms) {
      for (const auto& [r, value] : by_species_[term.species])
        holds &= std::exchange(changes_[r], 0) == 0;
    }
    return holds;
  }

 private:
  std::vector<std::vector<std::pair<std::size_t, PrimeField::Residue>>>
      by_species_;                            // its reactions
  std::vector<PrimeField::Residue> changes_;  // zeros between calls
};

std::size_t count_negative(const Weights& weights) {
  return std::count_if(weights.begin(), weights.end(), [](const auto& e) { return e.second < 0; });
}

// The smallest whole weights in the same ratios, most of them positive.
std::optional<Weights> normalised(Weights weights) {
  std::erase_if(weights, [](const auto& entry) { return entry.second == 0; });
  std::int64_t divisor = 0;
  for (const auto& entry : weights) divisor = std::gcd(divisor, entry.second);
  if (2 * count_negative(weights) > weights.size()) divisor = -divisor;
  for (auto& [species, weight] : weights) {
    weight /= divisor;
    if (std::abs(weight) > largest_weight) return std::nullopt;
  }
  return weights;
}

std::optional<Weights> whole_weights(const ResidueRow& row) {
  std::map<std::size_t, Fraction> fractions;
  std::int64_t multiple = 1;
  for (const auto& [species, value] : row) {
    const auto fraction = field.to_fraction(value);
    if (!fraction) return std::nullopt;
    multiple = std::lcm(multiple, fraction->denominator);
    if (multiple > largest_weight) return std::nullopt;
    fractions[species] = *fraction;
  }
  Weights weights;
  for (const auto& [species, f] : fractions) {
    weights[species] = f.numerator * (multiple / f.denominator);
  }
  return normalised(weights);
}

// Takes a multiple of `other` from `weights` if that leaves fewer negative terms, or fewer terms.
bool simplify_with(Weights& weights, const Weights& other) {
  const auto clutter = [](const Weights& w) { return std::pair(count_negative(w), w.size()); };
  std::set<std::pair<std::int64_t, std::int64_t>> ratios;
  for (const auto& [species, theirs] : other) {
    if (const auto ours = weights.find(species); ours != weights.end()) {
      ratios.emplace(ours->second, theirs);
    }
  }
  for (const auto& [ours, theirs] : ratios) {
    Weights combined = weights;
    for (auto& entry : combined) entry.second *= theirs;
    for (const auto& [species, weight] : other) combined[species] -= ours * weight;
    const auto simpler = normalised(combined);
    if (simpler && clutter(*simpler) < clutter(weights)) {
      weights = *simpler;
      return true;
    }
  }
  return false;
}

// Any basis is right, but one of short positive sums reads like elements. Nobody reads hundreds of
// long sums, so the effort has a limit.
void simplify(std::vector<Weights>& basis) {
  constexpr std::size_t most_terms_compared = 2'000'000;
  std::size_t compared = 0;
  for (bool changed = true; changed;) {
    changed = false;
    for (Weights& weights : basis) {
      for (const Weights& other : basis) {
        if (weights.size() == 1 || compared > most_terms_compared) break;
        compared += weights.size() + other.size();
        changed |= &other != &weights && simplify_with(weights, other);
      }
    }
  }
  // The shortest come first, so that they are the ones to stand beside the elements.
  std::sort(basis.begin(), basis.end());
  std::ranges::stable_sort(basis, {}, [](const Weights& weights) { return weights.size(); });
}

std::vector<Weights> null_space(const MechanismData& mechanism) {
  Echelon reactions(field, mechanism.species.size());
  reactions.add_all(reaction_rows(mechanism, field));
  std::vector<Weights> basis;
  for (const ResidueRow& row : reactions.null_space()) {
    if (mechanism.species[row.begin()->first].fixed) continue;
    if (auto weights = whole_weights(row)) basis.push_back(std::move(*weights));
  }
  return basis;
}

Invariant to_invariant(const Weights& weights) {
  Invariant sum;
  for (const auto& [species, weight] : weights) {
    sum.terms.push_back({species, static_cast<double>(weight)});
  }
  return sum;
}

}  // namespace

std::vector<Invariant> element_sums(const MechanismData& mechanism) {
  std::vector<Invariant> sums;
  for (std::size_t e = 0; e < mechanism.elements.size(); ++e) {
    Invariant& sum = sums.emplace_back(Invariant{.name = mechanism.elements[e].symbol});
    for (std::size_t s = 0; s < mechanism.species.size(); ++s) {
      const Species& species = mechanism.species[s];
      if (!species.fixed && species.atoms[e] != 0) sum.terms.push_back({s, species.atoms[e]});
    }
  }
  return sums;
}

std::vector<Invariant> find_invariants(const MechanismData& mechanism) {
  ConservationTest is_conserved(mechanism);
  std::vector<Invariant> invariants;
  Echelon found(field, mechanism.species.size());
  const auto add = [&](const Invariant& sum) {
    if (!is_conserved(sum.terms) || !found.add(residues(sum.terms, field))) return;
    invariants.push_back(sum);
    if (sum.name.empty()) invariants.back().name = fmt::format("#{}", invariants.size());
  };
  for (const Invariant& element : element_sums(mechanism)) add(element);
  std::vector<Weights> basis = null_space(mechanism);
  for (const Weights& weights : basis) {
    if (weights.size() == 1) add(to_invariant(weights));
  }
  // Mostly the elements and the idle species are all, and simplifying takes longer than the rest.
  if (invariants.size() == basis.size()) return invariants;
  simplify(basis);
  for (const Weights& weights : basis) add(to_invariant(weights));
  return invariants;
}

std::string describe(const Invariant& invariant, const MechanismData& mechanism) {
  std::string text = invariant.name + ":";
  for (const Term& term : invariant.terms) {
    const bool first = &term == &invariant.terms.front();
    text += term.value < 0 ? " - " : first ? " " : " + ";
    if (std::abs(term.value) != 1) text += fmt::format("{} ", std::abs(term.value));
    text += mechanism.species[term.species].name;
  }
  return text;
}

std::size_t count_determined(const std::vector<Invariant>& invariants,
                             const std::vector<std::size_t>& species) {
  Echelon columns(field, invariants.size());
  for (std::size_t k = 0; k < species.size(); ++k) {
    ResidueRow column;
    for (std::size_t e = 0; e < invariants.size(); ++e) {
      for (const Term& term : invariants[e].terms) {
        if (term.species == species[k]) column[e] = field.from_decimal(term.value);
      }
    }
    if (!columns.add(column)) return k;
  }
  return species.size();
}

}  // namespace kindling
