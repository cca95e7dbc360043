// The words for each Status.
#include <kindling/status.hpp>

namespace kindling {
inline namespace KINDLING_ABI {
namespace {

struct Words {
  const char* name;
  const char* description;
};

Words words_for(Status status) {
  switch (status) {
    case Status::ok: return {"ok", "the cell was advanced"};
    case Status::not_finite: return {"not_finite", "a value is NaN or infinite"};
    case Status::bad_temperature: return {"bad_temperature", "the temperature is not positive"};
    case Status::bad_pressure: return {"bad_pressure", "the pressure is not positive"};
    case Status::negative_species: return {"negative_species", "a species is too far below zero"};
    case Status::bad_sum: return {"bad_sum", "the mass fractions' sum is too far from one"};
    case Status::bad_dt: return {"bad_dt", "the time step is negative"};
    case Status::too_many_steps: return {"too_many_steps", "the limit on steps was reached"};
    case Status::step_failed: return {"step_failed", "no step size met the tolerances"};
    case Status::cancelled: return {"cancelled", "the call was cancelled"};
    case Status::bad_density: return {"bad_density", "the density is not positive"};
    case Status::bad_energy: return {"bad_energy", "no temperature has the given energy"};
    case Status::negative_result: return {"negative_result", "a species ends below zero"};
    case Status::not_conserved: return {"not_conserved", "energy or an invariant is not conserved"};
    case Status::beyond_thermo:
      return {"beyond_thermo", "the temperature is far beyond the thermo fits"};
    case Status::bad_input: return {"bad_input", "an input is out of its range"};
    case Status::oscillating: return {"oscillating", "the cell never settles"};
    case Status::no_ignition: return {"no_ignition", "the delay is infinite"};
    case Status::zero_result: return {"zero_result", "the result is zero"};
    case Status::no_balance: return {"no_balance", "the quasi-steady species have no balance"};
    case Status::no_equilibrium: return {"no_equilibrium", "no chemical equilibrium was found"};
    case Status::no_flame: return {"no_flame", "no flame propagates"};
    case Status::autoignition:
      return {"autoignition", "the gas ignites by itself before the front"};
    case Status::not_converged: return {"not_converged", "the flame has not converged"};
  }
  return {"unknown", "the status is not one of this release's"};
}

}  // namespace

const char* status_name(Status status) { return words_for(status).name; }
const char* status_description(Status status) { return words_for(status).description; }

}  // namespace KINDLING_ABI
}  // namespace kindling
