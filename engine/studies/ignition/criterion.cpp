#include "studies/ignition/criterion.hpp"

#include <fmt/format.h>
#include <kindling/error.hpp>

#include <algorithm>
#include <array>

#include "bdf/demands.hpp"
#include "mechanism/premixer.hpp"
#include "text/strings.hpp"

namespace kindling {

OxygenBalance::OxygenBalance(const MechanismData& mechanism) {
  for (const Species& species : mechanism.species) {
    const double demand = oxygen_demand(species, mechanism) / 2;
    const auto is_absent = [](double atoms) { return atoms == 0; };
    const bool is_oxygen = demand == -1 && std::ranges::count_if(species.atoms, is_absent) + 1 ==
                                               std::ssize(species.atoms);
    // An excited O2 has a longer name than the ground state.
    if (is_oxygen && (!oxygen_ || species.name.size() < mechanism.species[*oxygen_].name.size()))
      oxygen_ = demands_.size();
    demands_.push_back(demand);
  }
  if (oxygen_) demands_[*oxygen_] = 0;
}

double OxygenBalance::burnable(std::span<const double> amounts) const {
  double needed = 0;
  for (std::size_t i = 0; i < demands_.size(); ++i) needed += demands_[i] * amounts[i];
  return oxygen_ ? std::clamp(needed, 0.0, amounts[*oxygen_]) : 0;
}

std::vector<double> OxygenBalance::half_burnt_by_state(std::span<const double> y) const {
  std::vector<double> gradient(y.size());
  const bool is_rich = burnable(y) == y[oxygen()];
  for (std::size_t i = 0; i < demands_.size() && !is_rich; ++i) gradient[i] = -demands_[i] / 2;
  gradient[oxygen()] = is_rich ? 0.5 : 1;
  return gradient;
}

Criterion parse_criterion(const Ignition& ignition, const Mechanism& mechanism,
                          const ReactorModel& model) {
  if (!model.kind.is_gas)
    throw Error("a KPP model has no temperature of its own, so it cannot ignite");
  if (!model.unknowns.temperature) throw Error("an isothermal reactor cannot ignite");
  constexpr std::array<std::string_view, 6> words{"auto", "rise",      "max-slope",
                                                  "peak", "half-peak", "intercept"};
  const std::string_view text = ignition.criterion;
  const std::size_t colon = text.find(':');
  const auto kind = std::ranges::find(words, text.substr(0, colon)) - words.begin();
  if (kind == std::ssize(words) || (kind > Criterion::rise) != (colon != std::string_view::npos)) {
    throw Error(
        fmt::format("the criterion must be auto, rise, max-slope:Q, peak:Q, half-peak:Q or "
                    "intercept:Q, with T, P or a species for Q, not '{}'",
                    printable(text, 60)));
  }
  Criterion criterion{.kind = static_cast<Criterion::Kind>(kind),
                      .rise_K = require_positive(ignition.rise_K, "the rise"),
                      .wants_first_stage = static_cast<bool>(ignition.first_stage_s),
                      .wants_automatic = kind != Criterion::rise || ignition.auto_delay_s};
  if (kind > Criterion::rise)
    criterion.of = parse_quantity(text.substr(colon + 1), mechanism, model);
  if (criterion.of.kind == Quantity::pressure && model.kind.density != Density::given)
    throw Error("the pressure shows no ignition in a reactor that holds it; use constant-volume");
  return criterion;
}

}  // namespace kindling
