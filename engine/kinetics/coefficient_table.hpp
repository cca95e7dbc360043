// Rate laws bound to the terms that they share. Each entry fills one slot of an array of values.
#pragma once

#include <map>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "linalg/sparse_map.hpp"
#include "mechanism/reaction.hpp"

namespace kindling {

template <class Law>
struct BoundLaw {
  decltype(std::declval<Law>().bind(std::declval<RateInputs&>())) rate;
  Index slot = 0;
  Index third_body = 0;        // among the sums
  bool is_multiplied = false;  // by that
  std::vector<Index> sums;     // all that it reads
};

// A list for each law, so that the loop over one has no branch.
template <class... Laws>
std::tuple<std::vector<BoundLaw<Laws>>...> lists_of(const std::variant<Laws...>&);

// A law that reads n sums has n slots in a row, for its derivatives by them. The first holds k.
struct CoefficientTable {
  struct Exponential {
    double log2_a = 0;
    double temperature_exponent = 0;
    double activation_temperature_K = 0;
    Index slot = 0;
  };
  // 2^(rate T)
  struct Decay {
    double rate = 0;
    Index slot = 0;
  };
  struct Enthalpy {
    SparseRow species;
    Index slot = 0;
  };
  struct FromFormula {
    Index node = 0;
    Index slot = 0;
    double scale = 1;
  };
  // Another slot times one of the lane's own multipliers.
  struct Multiplied {
    Index source = 0;
    Index multiplier = 0;
    Index slot = 0;
  };

  using Arena = std::pmr::monotonic_buffer_resource;

  std::unique_ptr<Arena> memory = std::make_unique<Arena>();  // of the laws
  Index slot_count = 1;
  std::size_t multiplier_count = 0;
  std::vector<Exponential> exponentials;
  std::vector<Decay> decays;
  std::vector<Enthalpy> enthalpies;
  std::vector<FromFormula> formulas;
  decltype(lists_of(RateLaw())) laws;
  std::vector<Multiplied> multiplied;
  // Over the species' concentrations and, after them, their total. The first sum is the total.
  std::vector<SparseRow> sums;
  SparseMap sum_map;
};

struct CompiledRate {
  Coefficient coefficient;
  std::vector<Index> sums;
};

// Builds the table, sharing whatever reactions have in common.
class CoefficientCompiler final : private RateInputs {
 public:
  explicit CoefficientCompiler(std::size_t species_count);

  // `rate` is the reaction's own, or its reverse rate. The coefficient is `scale` times that.
  CompiledRate add(const RateLaw& rate, double scale, const Reaction& reaction,
                   std::optional<Index> multiplier);
  CoefficientTable finish() &&;

 private:
  Coefficient arrhenius(const Arrhenius& term) override;
  Coefficient decay(double weight, double scale_K) override;
  Coefficient formula(std::size_t node) override;
  Coefficient reaction_enthalpy_K() override;
  ConcentrationSum concentration(std::size_t species) override;
  ConcentrationSum total_concentration() override { return {add_sum({})}; }
  std::pmr::memory_resource* memory() override { return table_.memory.get(); }

  template <class Law>
  Coefficient add_law(const Law& law);
  Index add_sum(const Collider& collider);
  Index new_slots(std::size_t count = 1);

  Index total_;  // the place of the total concentration
  CoefficientTable table_;
  const Reaction* reaction_ = nullptr;  // at hand
  double scale_ = 1;
  std::vector<Index> sums_read_;  // by its law
  std::map<std::tuple<double, double, int>, Coefficient> exponentials_;
  std::map<double, Index> decays_;
  std::map<std::pair<double, std::vector<Term>>, Index> sums_;
};

}  // namespace kindling
