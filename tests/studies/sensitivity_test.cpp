// The adjoint against central differences of whole runs, and against closed forms.
#include <numeric>

#include "cli/workbench.hpp"
#include "sampling/random.hpp"
#include "solver/fixtures.hpp"
#include "studies/sensitivity/trajectory.hpp"
#include "support/scale.hpp"

namespace kindling::test {
namespace {

// Answers for all cells. The first has the sensitivities, if the cells ask for them.
using Question = std::function<Numbers(Solver&, Cells&)>;

// One hydrogen cell, and for each of its inputs a cell with a little less and one with a little
// more.
struct Perturbed {
  static constexpr double step = 2e-4;

  explicit Perturbed(double kelvin) {
    for (const auto& [name, share] :
         {std::pair("H2", 0.02), {"O2", 0.2}, {"H2O", 0.08}, {"N2", 0.7}})
      mixture[*mechanism.species_index(name)] = share;
    for (std::size_t cell = 0; cell <= 2 * width; ++cell) {
      Numbers factors(width, 1.0);
      if (cell > 0) factors[(cell - 1) / 2] = std::exp(cell % 2 == 0 ? step : -step);
      multipliers.insert(multipliers.end(), factors.begin(),
                         factors.begin() + std::ptrdiff_t(reactions));
      T.push_back(kelvin * factors[reactions]);
      P.push_back(2e5 * factors[reactions + 1]);
      const std::span shares = std::span(factors).last(mixture.size());
      const double total = std::inner_product(mixture.begin(), mixture.end(), shares.begin(), 0.0);
      for (std::size_t i = 0; i < mixture.size(); ++i) Y.push_back(mixture[i] * shares[i] / total);
    }
  }

  Cells view(std::size_t count) {
    return {.count = count,
            .temperature_K = {T.data()},
            .pressure = {P.data()},
            .species = cell_major(Y.data(), mixture.size()),
            .rate_multipliers = cell_major<const double>(multipliers.data(), reactions)};
  }

  const Mechanism& mechanism = hydrogen().mechanism;
  std::size_t reactions = mechanism.reaction_count();
  Numbers mixture = Numbers(mechanism.species_count());
  std::size_t width = reactions + 2 + mixture.size();
  Numbers T, P, Y, multipliers;
};

void check_gradient(Reactor reactor, double kelvin, std::string_view of, const Question& ask) {
  Perturbed all(kelvin);
  Options options{.reactor = reactor, .rtol = 1e-8, .atol = 1e-16};
  options.multiplied_reactions.resize(all.reactions);
  std::iota(options.multiplied_reactions.begin(), options.multiplied_reactions.end(), 0);
  const auto answer = [&](Perturbed states, std::size_t count, double* row) {
    Cells cells = states.view(count);
    if (row != nullptr) cells.sensitivity = cell_major(row, all.width);
    if (row != nullptr) cells.sensitivity_of = of;
    Solver solver(all.mechanism, options);
    return ask(solver, cells);
  };
  Numbers row(all.width);
  CHECK(same_bits(answer(all, 1, row.data()), answer(all, 1, nullptr)));

  options.rtol = 1e-11;
  const Numbers results = answer(all, 2 * all.width + 1, nullptr);
  Numbers differences;
  for (std::size_t k = 0; k < all.width; ++k)
    differences.push_back(std::log(results[2 * k + 2] / results[2 * k + 1]) / (2 * all.step));
  const double largest = std::abs(std::ranges::max(std::span(differences).first(all.reactions), {},
                                                   [](double value) { return std::abs(value); }));
  CHECK(largest > 1e-3);
  CHECK(largest_difference(row, differences, largest) < 3e-3);
}

Numbers temperatures_or_water(const Cells& cells, bool is_temperature) {
  const std::size_t water = *hydrogen().mechanism.species_index("H2O");
  Numbers values;
  for (std::size_t cell = 0; cell < cells.count; ++cell)
    values.push_back(is_temperature ? cells.temperature_K[cell] : cells.species(cell, water));
  return values;
}

TEST_CASE("a delay's gradient, by every criterion") {
  for (const char* criterion :
       {"auto", "max-slope:T", "max-slope:P", "peak:H", "half-peak:H", "intercept:OH"}) {
    CAPTURE(criterion);
    check_gradient(Reactor::constant_volume, 1100, "", [&](Solver& solver, Cells& cells) {
      Numbers delays(cells.count);
      solver.ignition_delays(cells,
                             {.criterion = criterion, .end_s = 0.01, .delay_s = {delays.data()}});
      return delays;
    });
  }
}

TEST_CASE("an end value's gradient, in every reactor") {
  for (const Reactor reactor :
       {Reactor::constant_pressure, Reactor::constant_volume, Reactor::isothermal,
        Reactor::constant_enthalpy, Reactor::isothermal_isobaric}) {
    CAPTURE(reactor);
    check_gradient(reactor, 1400, "H2O", [](Solver& solver, Cells& cells) {
      solver.advance(cells, 3e-5);
      return temperatures_or_water(cells, false);
    });
  }
}

TEST_CASE("an end value's gradient, with flow, a wall, and a piston that jumps") {
  const Numbers times{0, 1e-5, 1e-5, 3e-5};
  const Numbers volumes{1, 0.7, 0.5, 0.6};
  const Series piston{"volume", times, volumes};
  const Numbers inputs{1e-4, 1e6, 500};
  check_gradient(Reactor::constant_volume, 1100, "T", [&](Solver& solver, Cells& cells) {
    cells.forcing = {&piston, 1};
    cells.residence_time_s = {inputs.data(), 0};
    cells.heat_loss = {&inputs[1], 0};
    cells.wall_temperature_K = {&inputs[2], 0};
    solver.advance(cells, 3e-5);
    return temperatures_or_water(cells, true);
  });
}

TEST_CASE("a delay's gradient, where the mixture burns in the stroke") {
  const Numbers times{0, 4e-3, 7e-3, 1e-2};
  const Numbers volumes{1, 0.6, 0.3, 0.25};
  const Series piston{"volume", times, volumes};
  check_gradient(Reactor::constant_volume, 750, "", [&](Solver& solver, Cells& cells) {
    Numbers delays(cells.count);
    cells.forcing = {&piston, 1};
    solver.ignition_delays(cells, {.criterion = "rise", .end_s = 0.01, .delay_s = {delays.data()}});
    REQUIRE(delays[0] < 0);
    return delays;
  });
}

// Cool hydrogen at a high pressure, whose delay is a million times as long as its ignition.
struct SharpIgnitions {
  static constexpr std::size_t count = 4;

  SharpIgnitions() {
    Random random(1);
    for (std::size_t cell = 0; cell < count; ++cell) {
      T.push_back(random.uniform(800, 900));
      P.push_back(random.log_uniform(1e6, 5e6));
      Numbers mixture(mechanism.species_count());
      const double fuel = mixture[*mechanism.species_index("H2")] = random.uniform(0.02, 0.04);
      mixture[*mechanism.species_index("O2")] = 0.22;
      mixture[*mechanism.species_index("N2")] = 0.78 - fuel;
      Y.insert(Y.end(), mixture.begin(), mixture.end());
    }
  }

  Cells view() {
    return {.count = count,
            .temperature_K = {T.data()},
            .pressure = {P.data()},
            .species = cell_major(Y.data(), mechanism.species_count()),
            .sensitivity = cell_major(rows.data(), width)};
  }
  Numbers by_reactions(std::size_t cell) {
    return {&rows[cell * width], &rows[cell * width + mechanism.reaction_count()]};
  }
  void find_delays(const char* criterion, double rtol) {
    Solver(mechanism, {.reactor = Reactor::constant_volume, .rtol = rtol})
        .ignition_delays(view(),
                         {.criterion = criterion, .end_s = 30, .delay_s = {delays_s.data()}});
  }
  void differentiate_temperatures(const Numbers& dt_s, double rtol) {
    Cells cells = view();
    cells.dt_s = {dt_s.data()};
    cells.sensitivity_of = "T";
    Solver(mechanism, {.reactor = Reactor::constant_volume, .rtol = rtol}).advance(cells, 1);
  }

  const Mechanism& mechanism = hydrogen().mechanism;
  std::size_t width = mechanism.reaction_count() + 2 + mechanism.species_count();
  Numbers T, P, Y;
  Numbers delays_s = Numbers(count);
  Numbers rows = Numbers(count * width);
};

TEST_CASE("all criteria give a sharp ignition the same gradient, which sums to -1") {
  SharpIgnitions usual;
  usual.find_delays("auto", 1e-8);
  for (const auto& one : {std::pair("max-slope:P", 1e-6),
                          {"intercept:OH", 1e-6},
                          {"half-peak:OH", 1e-6},
                          {"peak:H", 1e-3}}) {
    CAPTURE(one.first);
    SharpIgnitions other;
    other.find_delays(one.first, one.second);
    CHECK(largest_difference(other.rows, usual.rows, 1) < 2e-3);
    for (std::size_t cell = 0; cell < other.count; ++cell) {
      const Numbers row = other.by_reactions(cell);
      CHECK(std::accumulate(row.begin(), row.end(), 0.0) == within(-1, 1e-3));
    }
  }
}

TEST_CASE("no rate changes the temperature of burnt gas") {
  SharpIgnitions burnt;
  burnt.differentiate_temperatures(Numbers(burnt.count, 30), 1e-6);
  const Numbers none(burnt.mechanism.reaction_count());
  for (std::size_t cell = 0; cell < burnt.count; ++cell)
    CHECK(largest_difference(burnt.by_reactions(cell), none, 1) < 2e-4);
}

// A run at the usual rtol is off by as much as is then left of the delay.
TEST_CASE("a gradient on the brink of an ignition is found again, more carefully") {
  SharpIgnitions tight;
  tight.find_delays("auto", 1e-10);
  Numbers dt_s = tight.delays_s;
  for (double& time_s : dt_s) time_s *= 1 - 1e-4;
  SharpIgnitions usual;
  usual.differentiate_temperatures(dt_s, 1e-6);
  tight.differentiate_temperatures(dt_s, 1e-11);
  CHECK(largest_difference(usual.rows, tight.rows, 1) < 5e-3);
}

TEST_CASE("a gradient's errors do not add up over the rows of a series") {
  Numbers times;
  Numbers volumes;
  for (int row = 0; row <= 1000; ++row) {
    times.push_back(5e-5 * row);
    volumes.push_back(1 + 0.002 * std::sin(300 * times.back()));
  }
  const Series piston{"volume", times, volumes};
  const auto gradient_at = [&](double rtol) {
    SharpIgnitions burnt;
    burnt.T[0] = 1100;
    Cells cells = burnt.view();
    cells.count = 1;
    cells.forcing = {&piston, 1};
    cells.sensitivity_of = "T";
    Solver(burnt.mechanism, {.reactor = Reactor::constant_volume, .rtol = rtol})
        .advance(cells, times.back());
    return burnt.rows;
  };
  CHECK(largest_difference(gradient_at(1e-6), gradient_at(1e-9), 1) < 2e-4);
}

TEST_CASE("a gradient's bits do not depend on its neighbours, whose series have other rows") {
  Random random(2);
  const Numbers volumes{1, 0.9, 0.85, 0.7};
  std::vector<Numbers> times(SharpIgnitions::count);
  std::vector<Series> pistons;
  for (Numbers& own : times) {
    own = {0, random.uniform(1e-3, 2e-3), random.uniform(3e-3, 4e-3), 5e-3};
    pistons.push_back({"volume", own, volumes, pistons.size()});
  }
  const auto first_row = [&](std::size_t count) {
    SharpIgnitions all;
    Cells cells = all.view();
    cells.count = count;
    cells.forcing = std::span(pistons).first(count);
    cells.sensitivity_of = "H2O";
    Solver(all.mechanism, {.reactor = Reactor::constant_volume, .threads = 1}).advance(cells, 6e-3);
    REQUIRE(std::isfinite(all.rows[0]));
    return all.by_reactions(0);
  };
  CHECK(same_bits(first_row(1), first_row(SharpIgnitions::count)));
}

TEST_CASE("a steady state's gradient") {
  const double residence_time_s = 1e-4;
  for (const Reactor reactor : {Reactor::constant_pressure, Reactor::isothermal_isobaric}) {
    check_gradient(reactor, 1300, "H2O", [&](Solver& solver, Cells& cells) {
      cells.residence_time_s = {&residence_time_s, 0};
      solver.steady_states(cells);
      return temperatures_or_water(cells, false);
    });
  }
}

// A' = -k A^2 gives A = 1 / (1 + k t).
TEST_CASE_FIXTURE(Workbench, "each row of a history, with a coefficient that follows the state") {
  write("m.kpp", "#DEFVAR A; B; #INITVALUES A = 1; #EQUATIONS A = B : 3 * C(ind_A);");
  REQUIRE(kindling("run m.kpp --times 1,5 --out a.csv --sensitivity s.csv --of A") == 0);
  CHECK_HAS(out, "1: A => B");
  CsvReader csv("s.csv", [](std::string_view name) { return name == "t"; });
  for (const double t : {1, 5}) {
    REQUIRE(csv.next_row());
    CHECK(csv.number(1) == within(-3 * t / (1 + 3 * t), 1e-3));
    CHECK(csv.number(2) == within(1 / (1 + 3 * t), 1e-3));
  }
}

struct HistoryGradients {
  HistoryGradients(Solver& solver, Cells cells, std::size_t width, const Numbers& times_s) {
    Numbers last(width);
    cells.sensitivity = {last.data()};
    const Schedule schedule{.end_s = times_s.back(), .times_s = times_s};
    steps = solver
                .trace(cells, schedule,
                       [&](const Snapshot& now) {
                         rows.emplace_back(now.sensitivity.begin(), now.sensitivity.end());
                         return true;
                       })
                .steps;
  }

  std::vector<Numbers> rows;
  std::uint64_t steps = 0;
};

TEST_CASE(
    "the many rows of a history share their way back, and have the derivatives that they have "
    "alone") {
  const Mechanism& mechanism = hydrogen().mechanism;
  const std::size_t width = mechanism.reaction_count() + 2 + mechanism.species_count();
  Random random(5);
  std::uint64_t steps_shared = 0;
  std::uint64_t steps_alone = 0;
  for (std::size_t trial = 0; trial < scaled(4); ++trial) {
    CAPTURE(trial);
    const Perturbed start(random.uniform(1000, 1400));
    Solver solver(mechanism, {.reactor = Reactor::constant_volume});
    const double end_s = random.log_uniform(3e-5, 3e-3);
    Numbers times_s(150);
    for (double& time_s : times_s) time_s = end_s * random.uniform(0.01, 1);
    std::ranges::sort(times_s);
    const Numbers kinks_s{0, 0.2 * end_s, 0.5 * end_s, 0.5 * end_s, end_s};
    const Numbers volumes{1, random.uniform(0.7, 1), random.uniform(0.7, 1), random.uniform(0.7, 1),
                          1};
    const Series piston{"volume", kinks_s, volumes};
    const double residence_time_s = trial % 4 < 2 ? HUGE_VAL : end_s * random.uniform(0.1, 1);
    const char* const of = std::array{"OH", "H2O", "T", "HO2"}[random.below(4)];
    const auto find = [&](const Numbers& wanted_s) {
      Perturbed own = start;
      Cells cells = own.view(1);
      cells.rate_multipliers = {};
      cells.sensitivity_of = of;
      cells.residence_time_s = {&residence_time_s};
      cells.forcing = {&piston, trial % 4 == 1 ? 1U : 0U};
      return HistoryGradients(solver, cells, width, wanted_s);
    };
    const HistoryGradients shared = find(times_s);
    steps_shared += shared.steps;
    for (std::size_t first = 0; first < times_s.size(); first += 15) {
      const HistoryGradients alone = find({&times_s[first], &times_s[first] + 15});
      steps_alone += alone.steps;
      for (std::size_t k = 0; k < alone.rows.size(); ++k) {
        const Numbers& row = alone.rows[k];
        const double size =
            std::abs(std::ranges::max(row, {}, [](double x) { return std::abs(x); }));
        CHECK(largest_difference(shared.rows[first + k], row, 1 + size) < 3e-3);
      }
    }
  }
  CHECK(steps_shared < steps_alone * 2 / 3);
}

// Each of the oscillator's many bystanders makes a step dearer to keep. A decays all along.
TEST_CASE_FIXTURE(Workbench, "a run too long to keep is taken back over checkpoints") {
  constexpr std::size_t bystanders = 1000;
  std::string species = "#DEFVAR A; X; Y;";
  std::string equations = "#EQUATIONS A = PROD : 0.01; X = 2 X : 1; X + Y = 2 Y : 1; Y = PROD : 1;";
  for (std::size_t i = 0; i < bystanders; ++i) {
    species += "Z" + std::to_string(i) + ";";
    equations += "Z" + std::to_string(i) + " = PROD : 1;";
  }
  write("m.kpp", species + equations);
  const Mechanism mechanism("m.kpp");
  Numbers state(mechanism.species_count());
  for (const auto& [name, value] : {std::pair("A", 1), {"X", 2}, {"Y", 1}})
    state[*mechanism.species_index(name)] = value;
  Numbers row(mechanism.reaction_count() + 2 + state.size());
  const Cells cells{.count = 1,
                    .species = cell_major(state.data(), state.size()),
                    .sensitivity_of = "A",
                    .sensitivity = cell_major(row.data(), row.size())};
  Cells plain = cells;
  Numbers copy = state;
  plain.species.data = copy.data();
  plain.sensitivity = {};
  plain.sensitivity_of = {};
  Solver solver(mechanism, {.rtol = 1e-8});
  REQUIRE(solver.advance(plain, 500).steps * sizeof(double) * state.size() >
          1.5 * Trajectory::usual_bytes);
  solver.advance(cells, 500);
  CHECK(row[0] == within(-5, 1e-3));
}

TEST_CASE_FIXTURE(Workbench, "a row without derivatives says why") {
  REQUIRE(kindling("ignition h2.yaml --fuel H2 --T 400 --out a.csv --sensitivity -") == 0);
  CHECK_HAS(out, "nan,no_ignition");
  write("cells.csv", "T,P,H2,N2\n1000,1e5,0.1,0.9\n-1,1e5,0.1,0.9\n");
  CHECK(kindling("batch h2.yaml --cells cells.csv --dt 1us --out a.csv --sensitivity - --of OH") ==
        3);
  CHECK_HAS(out, "nan,zero_result");
  CHECK_HAS(out, "nan,bad_temperature");
}

}  // namespace
}  // namespace kindling::test
