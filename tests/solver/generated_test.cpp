// Generated code against the portable kernels.
#include <fmt/format.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include <numeric>

#include "formats/read_mechanism.hpp"
#include "formats/write_mechanism.hpp"
#include "sampling/random.hpp"
#include "solver/fixtures.hpp"
#include "solver/solver_access.hpp"
#include "support/scratch_folder.hpp"

namespace {
int routines_made = 0;
int spoilt_routine = 0;  // from 1
}  // namespace

// This stands in for the system's, to make one routine return at once.
// NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name)
extern "C" int mprotect(void* pages, std::size_t size, int access) noexcept {
  constexpr unsigned char x86_return = 0xC3;
  if ((access & PROT_EXEC) != 0 && ++routines_made == spoilt_routine)
    *static_cast<unsigned char*>(pages) = x86_return;
  return static_cast<int>(syscall(SYS_mprotect, pages, size, access));
}

namespace kindling::test {
namespace {

// Each reaction's two rates, then the Jacobian, then the state after the reactions have changed it.
Numbers results(const Mechanism& mechanism, const Options& options, Numbers state) {
  Solver solver(mechanism, options);
  REQUIRE(solver.kernels() == options.kernels);
  const std::size_t reactions = mechanism.reaction_count();
  const Cells cell{
      .count = 1, .temperature_K = {state.data()}, .pressure = {&state[1]}, .species = {&state[2]}};
  Numbers all(2 * reactions + solver.jacobian_pattern().rows.size());
  solver.reaction_rates(cell, {all.data()}, {&all[reactions]});
  solver.jacobian(cell, {&all[2 * reactions]});
  const Numbers before = state;
  CHECK(solver.advance(cell, 1e-6).failed == 0);
  CHECK(largest_difference(state, before, 1e-200) > 1e-3);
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
      Options options{
          .reactor = static_cast<Reactor>(trial % 5), .rtol = 1e-12, .atol = 1e-24, .isa = isa};
      const Numbers generated = results(mechanism, options, state);
      options.kernels = Kernels::portable;
      CAPTURE(trial);
      CHECK(largest_difference(generated, results(mechanism, options, state), 1e-200) < 1e-8);
    }
  }
}

TEST_CASE_FIXTURE(ScratchFolder, "a KPP model's formulas, as the call's sources change") {
  const Mechanism model(write("every.kpp", R"(#DEFVAR A; B; D;
#EQUATIONS
A = B : 2 * EXP(-500 / TEMP) * (TEMP / 300)**2.5 * K1;
B = D : MAX(LOG(TEMP), 6.0) * SQRT(C(ind_A) + C(ind_D)) / (1 + ABS(K1 - 3));
D = A : MIN(COS(K1)**2 * C(ind_B), 0.2) + ATAN(K1);
#INLINE F90_INIT
K1 = 1.5
#ENDINLINE
)"));
  if (!isa_available(Isa::avx2)) return;
  Solver generated(model);
  Solver portable(model, {.kernels = Kernels::portable});
  Random random(12);
  for (int trial = 0; trial < 8; ++trial) {
    double T = random.uniform(250, 600);
    const double k1 = random.uniform(0, 6);
    const std::array<NamedColumn, 1> given{{{"K1", {&k1}}}};
    Numbers c{random.uniform(0, 1), random.uniform(0, 1), random.uniform(0, 1)};
    Cells cell{.count = 1, .temperature_K = {&T}, .species = {c.data()}};
    if (trial % 2 == 1) cell.parameters = given;
    std::array<Numbers, 2> rates{Numbers(6), Numbers(6)};
    generated.reaction_rates(cell, {rates[0].data()}, {&rates[0][3]});
    portable.reaction_rates(cell, {rates[1].data()}, {&rates[1][3]});
    CHECK(largest_difference(rates[0], rates[1], 1e-200) < 1e-13);
    CHECK(rates[0][0] == within(2 * std::exp(-500 / T) * std::pow(T / 300, 2.5) *
                                    (trial % 2 == 1 ? k1 : 1.5) * c[0],
                                1e-13));
    CHECK(std::ranges::all_of(SolverAccess::model(generated).formula_plan.code[{.is_narrow = true}],
                              &Routine::operator bool));
  }
}

// Its noise, times its rate, is a residual whose rounding to float would make or destroy mass. The
// slight imbalance of the last reaction leaves no invariant by which to see that afterwards.
TEST_CASE_FIXTURE(ScratchFolder, "a species that lives for 1e-14 s costs no accuracy in float") {
  constexpr int length = 40;
  std::string text = "#DEFVAR F; R;";
  for (int k = 0; k < length; ++k) text += fmt::format(" S{};", k);
  text +=
      "\n#EQUATIONS\nF + S0 = R + S0 : 30;\nR = 0.3 S1 + 0.7 S2 : 1e14 * (1 + 50 * C(ind_S1));\n";
  for (int from = 0; from < length; ++from) {
    for (int to = 0; to < length; ++to)
      text +=
          from == to ? "" : fmt::format("S{} = S{} : {};\n", from, to, 0.01 * (1 + from * to % 7));
  }
  const Mechanism model(write("fast.kpp", text + "S5 = 1.000000001 S6 : 1e-9;\n"));
  Numbers c(2 + length);
  c[0] = c[2] = 1;
  const Statistics done =
      Solver(model, {.atol = 1e-12}).advance({.count = 1, .species = {c.data()}}, 30);
  CHECK(done.failed == 0);
  CHECK(std::accumulate(c.begin(), c.end(), 0.0) == within(2, 1e-7));
}

// The last reaction never runs, but makes X's tolerance far smaller than Y's.
TEST_CASE_FIXTURE(ScratchFolder, "an LU that drops entries still shows that a seed grows") {
  const Mechanism model(write(
      "seed.kpp", "#DEFVAR F; X; Y; Z; #EQUATIONS F + X = Y : 1; Y = 2 X : 1; X + Z = Y : 1e28;"));
  Solver solver(model, {.atol = 1e-12, .kernels = Kernels::portable});
  for (const double span_s : {400.0, 1e3, 1e5}) {
    Numbers c{1, 1e-45, 0, 0};
    CHECK(solver.advance({.count = 1, .species = {c.data()}}, span_s).failed == 0);
    CHECK(c[1] == within(1, 1e-6));
  }
}

TEST_CASE(
    "code is made when it is needed and then shared, and every stage of a small one has some") {
  if (!isa_available(Isa::avx2)) return;
  const Mechanism mechanism = shipped("h2.yaml");
  const auto routines_for = [&](double rtol, std::size_t count) {
    routines_made = 0;
    GasCells own = hydrogen().cells;
    Cells cells = own.view();
    cells.count = count;
    Solver solver(mechanism, {.rtol = rtol});
    solver.properties(cells);
    CHECK(routines_made == 0);
    solver.advance(cells, dt_s);
    return routines_made;
  };
  CHECK(routines_for(1e-8, 9) == kinetics_stage_count + 2);
  CHECK(routines_for(1e-9, 9) == 0);
  CHECK(routines_for(1e-6, 1) == kinetics_stage_count + 1);  // narrow, and in float alone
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

TEST_CASE("the statistics show any one routine that fails its trial") {
  if (!isa_available(Isa::avx2)) return;
  const auto run = [](Kernels kernels, GasCells& own) {
    Solver solver(shipped("h2.yaml"), {.kernels = kernels});
    Numbers gradients(own.count() * 41);
    Cells cells = own.view();
    cells.count = 4;
    cells.sensitivity = cell_major(gradients.data(), 41);
    cells.sensitivity_of = "T";
    return solver.advance(cells, 1e-6).kernels;
  };
  GasCells expected = hydrogen().cells;
  routines_made = 0;
  REQUIRE(run(Kernels::generated, expected) == Kernels::generated);
  for (int left = routines_made; left > 0; --left) {
    routines_made = 0;
    spoilt_routine = left;
    GasCells own = hydrogen().cells;
    CHECK(run(Kernels::generated, own) == Kernels::portable);
    CHECK(largest_difference(own.temperature_K, expected.temperature_K, 0) < 1e-5);
  }
  spoilt_routine = 0;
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
