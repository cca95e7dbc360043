#include "flame/lane_flame.hpp"

#include "mechanism/constants.hpp"

namespace kindling::KINDLING_ISA {

LaneFlame::LaneFlame(const ReactorModel& model)
    : model_(model),
      inputs_(model),
      kinetics_(model.kinetics, model.mechanism.formulas, model.formula_plan,
                inputs_.values().all(Input::rate_multiplier), inputs_.parameters(),
                model.code[lane_kind]),
      faces_(*model.transport, thermo_),
      blocks_(model.species_count() + 1),
      production_(zeros(model.species_count())),
      entries_(zeros(model.kinetics.jacobian_size())),
      parts_(zeros(LowRank::part_count * (model.species_count() + 1))),
      local_(blocks_.height()) {}

void LaneFlame::start(const CellProblem& cell, bool has_soret) {
  for (std::size_t lane = 0; lane < lane_count; ++lane) inputs_.load(lane, cell);
  has_soret_ = has_soret;
}

void LaneFlame::react(const Profile& profile, std::size_t first) {
  const std::size_t species = production_.size();
  widths_ = 0.0;
  for (std::size_t i = first; i < std::min(first + lane_count, profile.size()); ++i)
    set_lane(widths_, i - first, profile.width(i));
  const Real T = load_points(profile.values, species, first);
  kinetics_.set_temperature(T);
  const Span concentrations = kinetics_.concentrations();
  for (std::size_t k = 0; k < species; ++k)
    concentrations[k] = load_points(profile.values, k, first) * model_.inverse_weights[k];
  moles_ = sum(concentrations.first(species));
  concentrations[species] = profile.pressure_Pa / (gas_constant_J_kmol_K * T);
  density_ = concentrations[species] / moles_;
  for (Real& concentration : concentrations.first(species)) concentration *= density_;
  for (const std::size_t k : model_.quasi_steady.species)
    concentrations[k] *= 1 / quasi_steady_share;
  kinetics_.production_rates(production_);
}

void LaneFlame::find_sources(const Profile& profile, FlameTerms& terms) {
  const std::size_t species = production_.size();
  if (thermo_.enthalpies.points() != profile.size())
    thermo_ = {{species, profile.size()}, {species, profile.size()}};
  for (std::size_t first = 0; first < profile.size(); first += lane_count) {
    react(profile, first);
    const LaneThermo& thermo = kinetics_.thermo();
    const Real T = kinetics_.temperature().kelvin;
    Real enthalpy(0.0);
    for (std::size_t k = 0; k < species; ++k) {
      const double gas_constant = gas_constant_J_kmol_K * model_.inverse_weights[k];
      const Real own = gas_constant * T * thermo.enthalpy()[k];
      enthalpy += own * load_points(profile.values, k, first);
      store_points(own, thermo_.enthalpies, k, first);
      store_points(gas_constant * thermo.heat_capacity()[k], thermo_.capacities, k, first);
      store_points(widths_ * model_.weights[k] * production_[k], terms.sources, k, first);
    }
    store_points(density_, terms.bulk, FlameTerms::density, first);
    store_points(enthalpy, terms.bulk, FlameTerms::enthalpy, first);
  }
  thermo_.enthalpies.extend();
  thermo_.capacities.extend();
}

void LaneFlame::find_fluxes(const Profile& profile, FlameTerms& terms) {
  for (std::size_t first = 0; first < profile.size(); first += lane_count) {
    faces_.evaluate(profile, first, has_soret_);
    for (std::size_t k = 0; k < faces_.fluxes().size(); ++k)
      store_points(faces_.fluxes()[k], terms.fluxes, k, first);
    store_points(faces_.diffusion_length(), terms.bulk, FlameTerms::diffusion_length, first);
  }
}

// At a given pressure, a mass fraction also changes every concentration through the density, and so
// does T. The three products are those two effects, and the enthalpy that a step in time stores.
void LaneFlame::differentiate_points(const Profile& profile, std::size_t first,
                                     double inverse_step) {
  const std::size_t T = production_.size();
  const KineticsTable& table = model_.kinetics;
  react(profile, first);
  kinetics_.jacobian(entries_);
  const ConstSpan concentrations = kinetics_.concentrations();
  const ConstSpan compression = kinetics_.multiply_jacobian(entries_, concentrations.first(T));
  const Real* const by_total = &entries_[table.jacobian_entries.size()];
  const Real* const by_temperature = by_total + T;
  const auto part = [&](std::size_t index) { return &parts_[index * (T + 1)]; };
  const Real volume = profile.eigenvalue() * widths_;
  const Real storage = density_ * widths_ * inverse_step;
  const Real mean_weight = 1.0 / moles_;
  Real cp(0.0);
  for (std::size_t k = 0; k < T; ++k) {
    const Real mass = volume * model_.weights[k];
    part(LowRank::diagonal)[k] = storage;
    part(LowRank::column(0))[k] = mass * compression[k] * mean_weight;
    part(LowRank::row(0))[k] = model_.inverse_weights[k];
    part(LowRank::column(1))[k] = mass * ((compression[k] + by_total[k] * concentrations[T]) *
                                              kinetics_.temperature().inverse -
                                          by_temperature[k]);
    part(LowRank::row(2))[k] = load_points(thermo_.enthalpies, k, first);
    cp += load_points(thermo_.capacities, k, first) * load_points(profile.values, k, first);
  }
  part(LowRank::row(1))[T] = 1.0;
  part(LowRank::column(2))[T] = storage;
  part(LowRank::row(2))[T] = cp;
  const Real mass = volume * density_;
  for (std::size_t e = 0; e < table.jacobian_entries.size(); ++e) {
    const auto [row, column] = table.jacobian_entries[e];
    const double share = model_.is_quasi_steady(column) ? 1 / quasi_steady_share : 1;
    entries_[e] *= mass * (share * model_.weights[row] * model_.inverse_weights[column]);
  }
}

void LaneFlame::copy_lane(ConstSpan parts, std::size_t lane, LowRank& matrix) const {
  const std::size_t size = production_.size() + 1;
  for (std::size_t part = 0; part < LowRank::part_count; ++part) {
    Real* const to = matrix[part];
    for (std::size_t k = 0; k < size; ++k)
      set_number(to, k, get_lane(parts[part * size + k], lane));
  }
}

double LaneFlame::factor(const Profile& profile, double inverse_step) {
  const std::span<const Entry> places = model_.kinetics.jacobian_entries;
  blocks_.resize(profile.size());
  for (std::size_t first = 0; first < profile.size(); first += lane_count) {
    const std::size_t count = std::min(lane_count, profile.size() - first);
    faces_.evaluate(profile, first, has_soret_);
    for (const std::size_t side : {0, 1}) {
      const ConstSpan slopes = faces_.differentiate(side);
      for (std::size_t lane = 0; lane < count; ++lane)
        copy_lane(slopes, lane, blocks_.flux_slopes(first + lane, side));
    }
    differentiate_points(profile, first, inverse_step);
    for (std::size_t lane = 0; lane < count; ++lane) {
      copy_lane(parts_, lane, local_);
      blocks_.begin_block(first + lane, local_);
      Real* const block = blocks_.column(first + lane, 0);
      const std::size_t stride = blocks_.height() * lane_count;
      for (const Real* entry = entries_.data(); const auto [row, column] : places) {
        const std::size_t place = column * stride + row;
        set_number(block, place, number(block, place) - get_lane(*entry++, lane));
      }
      blocks_.finish_block(first + lane);
    }
  }
  return blocks_.sign();
}

std::vector<double> LaneFlame::split_sources(const Profile& profile, const Field& weights) {
  const std::vector<Channel>& channels = model_.kinetics.channels;
  std::vector<double> parts(model_.mechanism.reactions.size());
  Vector rates = zeros(2 * channels.size());
  for (std::size_t first = 0; first < profile.size(); first += lane_count) {
    react(profile, first);
    kinetics_.gross_rates(rates);
    for (std::size_t c = 0; c < channels.size(); ++c) {
      Real weight(0.0);
      for (const auto& [k, change] : channels[c].net_change)
        weight += change * model_.weights[k] * widths_ * load_points(weights, k, first);
      parts[channels[c].forward.reaction] += sum_lanes(weight * rates[c]);
      if (channels[c].reverse != Reverse::none)
        parts[channels[c].backward.reaction] -= sum_lanes(weight * rates[channels.size() + c]);
    }
  }
  return parts;
}

}  // namespace kindling::KINDLING_ISA
