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
  // 2^(rate T), a term of broadening factors
  struct Decay {
    double rate = 0;
    Index slot = 0;
  };
  // log2 of Troe's and Tsang's Fcent, or of the base of the SRI form: constant + slope T + terms
  struct Centre {
    double constant = 0;
    double slope = 0;
    std::vector<Coefficient> terms;
    Index slot = 0;
  };
  // log2 of the factor F
  struct Broadening {
    bool sri = false;
    Index centre = 0;
    Index reduced_pressure = 0;
    Index slot = 0;
  };
  // Falloff takes three steps, each for all reactions in turn: Pr, log2 F, and k. One reaction's
  // steps form a chain too long for the processor to overlap with the next one's.
  struct Blend {
    Coefficient low;
    Coefficient high;
    Coefficient factor{1, 0};  // of the SRI form
    bool chemically_activated = false;
    Index collider = 0;
    Index reduced_pressure = 0;
    std::optional<Index> broadening;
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
  std::vector<Decay> decays;
  std::vector<Centre> centres;
  std::vector<Broadening> broadenings;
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
  void add_decay(CoefficientTable::Centre& centre, double weight, double scale_K);
  Index add_centre(const Falloff& law);

  Index total_;  // the place of the total concentration
  CoefficientTable table_;
  std::map<std::pair<double, double>, Index> exponentials_;
  std::map<double, Index> decays_;
  std::map<std::pair<double, std::vector<Term>>, Index> colliders_;
};

}  // namespace kindling
