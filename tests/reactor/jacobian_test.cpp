// The analytic Jacobian against central differences, for every rate form and reactor.
#include "formats/read_mechanism.hpp"
#include "reactor/lane_reactor.hpp"
#include "sampling/random.hpp"
#include "support/checks.hpp"
#include "support/scratch_folder.hpp"

namespace kindling::KINDLING_ISA {
namespace {

// The largest error of y_j df_i/dy_j, as a share of the largest such term in its row.
double jacobian_error(const ReactorModel& model, const CellProblem& cell) {
  constexpr double step = 1e-6;
  const std::size_t size = model.state_size();
  LaneReactor reactor(model);
  for (std::size_t lane = 0; lane < lane_count; ++lane) reactor.load(lane, cell);
  const Vector y(cell.y.begin(), cell.y.end());
  Vector f = zeros(size);
  Vector values = zeros(model.newton.sparsity.entries.size() + 2 * size);
  reactor.evaluate(0.0, y, f);
  reactor.jacobian(y, f, f, values);

  std::vector<double> errors(size);
  std::vector<double> scales(size, 1e-300);
  for (std::size_t j = 0; j < size; ++j) {
    Vector change = zeros(size);
    Vector exact = zeros(size);
    change[j] = y[j];
    reactor.apply_jacobian(values, change, exact);
    Vector moved = y;
    set_lane(moved[j], 0, cell.y[j] * (1 + step));
    set_lane(moved[j], 1, cell.y[j] * (1 - step));
    reactor.evaluate(0.0, moved, f);
    for (std::size_t i = 0; i < size; ++i) {
      const double difference = (get_lane(f[i], 0) - get_lane(f[i], 1)) / (2 * step);
      REQUIRE(std::isfinite(difference - get_lane(exact[i], 0)));
      errors[i] = std::max(errors[i], std::abs(difference - get_lane(exact[i], 0)));
      scales[i] = std::max(scales[i], std::abs(difference));
    }
  }
  for (std::size_t i = 0; i < size; ++i) errors[i] /= scales[i];
  return std::ranges::max(errors);
}

// The sources are as large as the chemistry's own rates, so that neither hides the other's error.
CellProblem random_cell(const ReactorModel& model, Random& random) {
  CellProblem cell = model.blank_cell();
  Inputs<Signal>& inputs = cell.inputs;
  inputs[Input::rate_multiplier] = {1.7};
  inputs[Input::temperature_K] = {random.uniform(600, 2500)};
  inputs[Input::pressure_Pa] = {random.log_uniform(1e3, 1e7)};
  inputs[Input::density_kg_m3] = {model.kind.is_gas ? random.log_uniform(0.01, 10) : 1};
  for (double& amount : cell.y) amount = random.log_uniform(1e-4, 1e-2);
  const Block T = model.unknowns.temperature;
  if (T) cell.y[T.first] = cell.initial(Input::temperature_K);

  LaneReactor reactor(model);
  reactor.load(0, cell);
  Vector f = zeros(cell.y.size());
  reactor.evaluate(0.0, Vector(cell.y.begin(), cell.y.end()), f);
  const auto like = [&](std::size_t i) { return random.uniform(-2, 2) * get_lane(f[i], 0); };
  for (std::size_t i = 0; i < model.species_count(); ++i)
    inputs.all(Input::species_source)[i] = {like(i)};
  if (T) inputs[Input::energy_source_W_kg] = {1e3 * like(T.first)};
  if (model.kind.energy == Energy::enthalpy)
    inputs[Input::pressure_Pa].slope = 1e3 * like(T.first) * get_lane(reactor.density(), 0);
  if (random.below(2) == 0) return cell;

  const double rate = 1e-30 + std::abs(like(0)) / cell.y[0];
  inputs[Input::residence_time_s] = {1 / rate};
  for (std::size_t i = 0; i < model.species_count(); ++i) {
    inputs.all(Input::inflow)[i] = {random.log_uniform(1e-4, 1e-2)};
    inputs.all(Input::deposition_per_s)[i] = {random.uniform(0, rate)};
  }
  inputs[Input::heat_loss_W_m3_K] = {1e3 * rate * get_lane(reactor.density(), 0)};
  inputs[Input::absorption_per_m] = {1e-3 * inputs[Input::heat_loss_W_m3_K].value};
  inputs[Input::wall_temperature_K] = {400};
  if (model.kind.energy == Energy::internal) inputs[Input::volume].slope = rate;
  return cell;
}

void check_all_reactors(const MechanismData& mechanism) {
  Random random(3);
  const std::vector<bool> none(mechanism.formulas.parameters.size());
  for (const Reactor reactor :
       {Reactor::constant_pressure, Reactor::constant_volume, Reactor::isothermal,
        Reactor::constant_enthalpy, Reactor::isothermal_isobaric}) {
    ReactorModel model(mechanism, {.reactor = reactor, .multiplied_reactions = {0}});
    model.formula_plan = plan_formulas(mechanism, {none, none});
    CAPTURE(reactor);
    for (int trial = 0; trial < 3; ++trial)
      CHECK(jacobian_error(model, random_cell(model, random)) < 1e-6);
  }
}

// One at a time, so that no fast reaction hides another's error.
TEST_CASE("each rate form's Jacobian") {
  for (const char* name : {"formats/samples/every_form.yaml", "formats/samples/every_form.inp",
                           "kinetics/laws.yaml"}) {
    const MechanismData all =
        read_mechanism(std::string(KINDLING_SOURCE_DIR "/tests/") + name).data;
    for (std::size_t r = 0; r < all.reactions.size(); ++r) {
      MechanismData one = all;
      one.reactions = {all.reactions[r]};
      CAPTURE(r);
      check_all_reactors(one);
    }
  }
}

TEST_CASE_FIXTURE(test::ScratchFolder, "the Jacobian of each operation on a concentration") {
  for (const char* rate :
       {"RO2", "-RO2 + 1", "EXP(90 * RO2)", "LOG(RO2)", "SQRT(RO2)", "ABS(1e-3 - C(ind_D))",
        "SIN(90 * RO2)", "COS(90 * RO2)", "RO2 * C(ind_D)", "RO2 / C(ind_A)", "RO2 ** 0.3",
        "2 ** (90 * RO2)", "MIN(RO2, C(ind_D)) - MAX(2 * RO2, C(ind_B))", "TWICE"}) {
    CAPTURE(rate);
    const std::string text =
        "#DEFVAR\nA = IGNORE;\nB = IGNORE;\nC = IGNORE;\nD = IGNORE;\n#INLINE F90_RCONST\n"
        "RO2 = C(ind_A) + C(ind_C)\nTWICE = 2 * RO2\n#ENDINLINE\n#EQUATIONS\n"
        "C + D = A + B : 3 * RO2;\nA + B = C + D : " +
        std::string(rate) + ";\n";
    check_all_reactors(read_mechanism(write("model.kpp", text)).data);
  }
}

TEST_CASE("whole mechanisms' Jacobians") {
  for (const char* name : {"gri30.yaml", "pollu.kpp", "robertson.kpp"}) {
    check_all_reactors(read_mechanism(std::string(KINDLING_SOURCE_DIR "/mechanisms/") + name).data);
  }
}

}  // namespace
}  // namespace kindling::KINDLING_ISA
