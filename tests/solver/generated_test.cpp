// Generated code against the portable kernels.
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "formats/read_mechanism.hpp"
#include "formats/write_mechanism.hpp"
#include "solver/fixtures.hpp"
#include "solver/solver_access.hpp"
#include "studies/random.hpp"
#include "support/scratch_folder.hpp"

namespace kindling::test {
namespace {

// Each reaction's two rates, then the Jacobian, then the state after a short step.
Numbers results(const Mechanism& mechanism, const Options& options, Numbers state) {
  Solver solver(mechanism, options);
  REQUIRE(solver.kernels() == options.kernels);
  const std::size_t reactions = mechanism.reaction_count();
  const Cells cell{
      .count = 1, .temperature_K = {state.data()}, .pressure = {&state[1]}, .species = {&state[2]}};
  Numbers all(2 * reactions + solver.jacobian_pattern().rows.size());
  solver.reaction_rates(cell, {all.data()}, {&all[reactions]});
  solver.jacobian(cell, {&all[2 * reactions]});
  CHECK(solver.advance(cell, 1e-15).failed == 0);
  all.insert(all.end(), state.begin(), state.end());
  return all;
}

TEST_CASE_FIXTURE(ScratchFolder, "random mechanisms with every law") {
  Random random(11);
  for (int trial = 0; trial < 24; ++trial) {
    const char* const source =
        trial % 2 == 0 ? "kinetics/laws.yaml" : "formats/samples/every_form.yaml";
    MechanismData data = read_mechanism(std::string(KINDLING_SOURCE_DIR "/tests/") + source).data;
    if (trial > 1)
      std::erase_if(data.reactions,
                    [&](const Reaction& r) { return !r.duplicate && random.below(3) == 0; });
    const Mechanism mechanism(write("random.yaml", to_yaml(data)));
    Numbers state{random.uniform(500, 2500), random.log_uniform(1e3, 1e7)};
    for (std::size_t i = 0; i < data.species.size(); ++i)
      state.push_back(random.uniform(0.96, 1.04) / static_cast<double>(data.species.size()));
    for (const Isa isa : available_isas()) {
      if (isa == Isa::baseline) continue;
      Options options{.reactor = static_cast<Reactor>(trial % 5), .rtol = 1e-10, .isa = isa};
      const Numbers generated = results(mechanism, options, state);
      options.kernels = Kernels::portable;
      CAPTURE(trial);
      CHECK(largest_difference(generated, results(mechanism, options, state), 1e-200) < 1e-8);
    }
  }
}

TEST_CASE("the solvers of a mechanism share their code, and every stage of a small one has some") {
  if (!isa_available(Isa::avx2)) return;
  const Solver first(hydrogen().mechanism);
  const Solver second(hydrogen().mechanism, {.rtol = 1e-3});
  const auto& code = SolverAccess::model(first).code;
  REQUIRE(code);
  CHECK(code == SolverAccess::model(second).code);
  CHECK(std::ranges::all_of(code->kinetics, &Routine::operator bool));
  CHECK(code->lu.in_double);
  CHECK(SolverAccess::model(Solver(shipped("gri30.yaml"))).code->lu.in_float);
}

TEST_CASE("where executable memory is forbidden, the portable kernels run") {
  const GasCells expected = advanced(hydrogen(), {.threads = 1, .kernels = Kernels::portable});
  const pid_t child = fork();
  if (child == 0) {
    constexpr int deny_write_execute = 65;  // PR_SET_MDWE, from Linux 6.3
    if (prctl(deny_write_execute, 1, 0, 0, 0) != 0) _exit(0);
    GasCells cells = hydrogen().cells;
    const Statistics done = Solver(shipped("h2.yaml"), {.threads = 1}).advance(cells.view(), dt_s);
    _exit(done.kernels == Kernels::portable && cells.temperature_K == expected.temperature_K ? 0
                                                                                             : 1);
  }
  int status = -1;
  waitpid(child, &status, 0);
  CHECK(status == 0);
}

TEST_CASE("a cell at equilibrium takes one step") {
  GasCells cells = advanced(hydrogen(), {.rtol = 1e-10}, 1e3);
  const Numbers before_K = cells.temperature_K;
  std::vector<std::int32_t> is_hot(before_K.size());
  std::ranges::transform(before_K, is_hot.begin(), [](double T) { return T > 2000; });
  Cells view = cells.view();
  view.mask = {is_hot.data()};
  const Statistics done = Solver(hydrogen().mechanism).advance(view, 1e-4);
  CHECK(done.steps == std::ranges::count(is_hot, 1));
  CHECK(done.rhs <= 2 * done.steps);
  CHECK(largest_difference(cells.temperature_K, before_K, 0) < 1e-7);
}

}  // namespace
}  // namespace kindling::test
