// Rate laws compiled to flat lists by kind. Each entry fills one slot of an array of coefficients.
#pragma once

#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "linalg/sparse_map.hpp"
#include "mechanism/reaction.hpp"

namespace kindling {

// A rate coefficient: `scale` times the value in `slot`. Slot 0 holds one.
struct Coefficient {
  double scale = 0;
  Index slot = 0;
};

struct CoefficientTable {
  // 2^(b log2 T - activation / T), shared by all reactions with the same b and Ea
  struct Exponential {
    double b = 0;
    double activation = 0;
    Index slot = 0;
  };
  struct ThirdBody {
    Index exponential = 0;
    Index collider = 0;
    Index slot = 0;
  };
  // weight 2^(rate T), one term of a broadening factor
  struct Decay {
    double weight = 0;
    double rate = 0;
  };
  // Troe's and Tsang's Fcent, or the base of the SRI form:
  // constant + slope T + decays + exponential
  struct Centre {
    double constant = 0;
    double slope = 0;
    std::vector<Decay> decays;
    Coefficient exponential;
  };
  enum class Broadening { none, troe, sri };
  struct Blend {
    Coefficient low;
    Coefficient high;
    Broadening broadening = Broadening::none;
    Centre centre;
    Coefficient sri_factor;
    bool chemically_activated = false;
    Index collider = 0;
    Index slot = 0;
  };
  struct PressureLevel {
    double log2_pressure = 0;
    std::vector<Coefficient> terms;
  };
  struct Interpolated {
    std::vector<PressureLevel> levels;
    Index slot = 0;
  };
  struct Fitted {
    Chebyshev fit;
    Index slot = 0;
  };
  struct FromFormula {
    Index node = 0;
    Index slot = 0;
  };
  // Another slot times one of the lane's own multipliers.
  struct Multiplied {
    Index source = 0;
    Index multiplier = 0;
    Index slot = 0;
  };

  Index slot_count = 1;
  std::size_t multiplier_count = 0;
  std::vector<Exponential> exponentials;
  std::vector<ThirdBody> third_bodies;
  std::vector<Blend> blends;
  std::vector<Interpolated> plogs;
  std::vector<Fitted> chebyshevs;
  std::vector<FromFormula> formulas;
  std::vector<Multiplied> multiplied;
  // Each [M] from the species' concentrations and, after them, their total. The first is the total.
  std::vector<SparseRow> colliders;
  SparseMap collider_map;
};

// Builds the table, sharing whatever reactions have in common.
class CoefficientCompiler {
 public:
  explicit CoefficientCompiler(std::size_t species_count);

  // The [M] that the reaction's coefficient depends on, if any.
  std::optional<Index> collider_of(const Reaction& reaction);
  Coefficient add(const RateLaw& law, std::optional<Index> collider);
  Coefficient multiply(const Coefficient& coefficient, Index multiplier);

  CoefficientTable finish() &&;

 private:
  Index new_slot() { return table_.slot_count++; }
  Coefficient add_plain(const Arrhenius& law);
  Coefficient add_falloff(const Falloff& law, Index collider);
  Coefficient add_plog(const Plog& law);
  void add_broadening(const Falloff& law, CoefficientTable::Blend& blend);

  Index total_;  // the place of the total concentration
  CoefficientTable table_;
  std::map<std::pair<double, double>, Index> exponentials_;
  std::map<std::pair<double, std::vector<Term>>, Index> colliders_;
};

}  // namespace kindling
