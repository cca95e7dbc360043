// Random rates that follow the clock, seeds and runaways, against closed forms and quadratures.
#include <numbers>

#include "driver/models.hpp"
#include "reactor/sun.hpp"
#include "sampling/random.hpp"
#include "support/checks.hpp"
#include "support/scale.hpp"

namespace kindling::test {
namespace {

struct Shape {
  const char* fortran;
  double (*function)(double);
};

// By the midpoint rule, which a jump spoils by no more than one of its many intervals.
template <class Function>
double integral(Function function, double from, double to, int intervals = 20'000) {
  const double width = (to - from) / intervals;
  double sum = 0;
  for (int k = 0; k < intervals; ++k) sum += function(from + (k + 0.5) * width);
  return sum * width;
}

double cycle(double x) { return x / 30 - std::floor(x / 30); }

// Of A at the end, in a box where it decays at RATE times the shape.
double left_of(Solver& solver, Cells cells, double dt) {
  Numbers y{1e10, 0};
  cells.count = 1;
  cells.species = {y.data()};
  CHECK(solver.advance(cells, dt).failed == 0);
  return y[0] / 1e10;
}

TEST_CASE_FIXTURE(Models, "no shape of the clock or of a series is stepped over") {
  using std::exp, std::max, std::sin, std::tanh;
  const auto shapes = std::to_array<Shape>({
      {"EXP(-X**4)", [](double x) { return exp(-x * x * x * x); }},
      {"TANH(3*X + 3) - TANH(5*X - 2)", [](double x) { return tanh(3 * x + 3) - tanh(5 * x - 2); }},
      {"1 / COSH(X)**2", [](double x) { return 1 - tanh(x) * tanh(x); }},
      {"ATAN(4*X + 4) - ATAN(4*X)",
       [](double x) { return std::atan(4 * x + 4) - std::atan(4 * x); }},
      {"SQRT(MAX(0d0, 1 - X*X))", [](double x) { return std::sqrt(max(0.0, 1 - x * x)); }},
      {"0.05 + 0.02 / (1 + X**6)", [](double x) { return 0.05 + 0.02 / (1 + std::pow(x, 6)); }},
      {"MAX(0d0, X**3 - 2*X**2 - X**4 + 0.5)",
       [](double x) { return max(0.0, x * x * (x - 2 - x * x) + 0.5); }},
      {"MERGE(1d0, 0d0, X*X - X < 1)", [](double x) { return x * x - x < 1 ? 1.0 : 0.0; }},
      {"MAX(0d0, SIN(X/7))**20.5", [](double x) { return std::pow(max(0.0, sin(x / 7)), 20.5); }},
      {"DIM(1d0, ABS(MODULO(X, 30d0) - 1))",
       [](double x) { return max(0.0, 1 - std::abs(30 * cycle(x) - 1)); }},
  });
  Random random(1);
  for (std::size_t k = 0; k < scaled(2 * shapes.size()); ++k) {
    const Shape& shape = shapes[k / 2 % shapes.size()];
    const bool is_series = k % 2 == 1;
    const double dt = random.log_uniform(1e3, 1e6);
    const double start = random.uniform(0, 1e5);
    const double width = dt * random.log_uniform(5e-3, 0.3);
    const double centre = start + random.uniform(0, dt);
    const Numbers times{start, start + dt};
    const Numbers x{(start - centre) / width, (start + dt - centre) / width};
    const double exposure = width * integral(shape.function, x[0], x[1]);
    const double rate = 1 / (exposure + 0.1 * width);
    const std::string code =
        fmt::format("#INLINE F90_RCONST\nX = ({:.17e} + {}) / {:.17e}\n#ENDINLINE", -centre,
                    is_series ? "HOUR" : "TIME", width);
    Solver solver(kpp("AB", fmt::format("A = B : {:.17e} * ({});", rate, shape.fortran), code));
    const Series hours{"HOUR", times, times};
    INFO(std::string(shape.fortran), ", X from ", x[0], " to ", x[1]);
    CHECK(left_of(solver, {.start_s = {&start}, .forcing = {&hours, is_series ? 1U : 0U}}, dt) ==
          within(exp(-rate * exposure), k / 2 % shapes.size() == 7 ? 5e-3 : 3e-4));
  }
}

TEST_CASE_FIXTURE(Models, "a rate sees the true zenith, anywhere and on any day") {
  using std::cos;
  const auto shapes = std::to_array<Shape>({
      {"MU**0.244 * EXP(-0.267 / MU)",
       [](double z) {
         return cos(z) > 0 ? std::pow(cos(z), 0.244) * std::exp(-0.267 / cos(z)) : 0;
       }},
      {"MERGE(1d0, 0.1d0, COS(ZENITH) > 0)", [](double z) { return cos(z) > 0 ? 1 : 0.1; }},
      {"EXP(-(20 * (ZENITH - 1.6))**2)",
       [](double z) { return std::exp(-400 * (z - 1.6) * (z - 1.6)); }},
  });
  Random random(2);
  for (std::size_t k = 0; k < scaled(2 * shapes.size()); ++k) {
    const Shape& shape = shapes[k % shapes.size()];
    const double north = random.uniform(-80, 80);
    const double east = random.uniform(-180, 180);
    const auto date = static_cast<double>(20240015 + 100 * (1 + random.below(12)));
    const double dt = random.log_uniform(3e4, 4e5);
    const double exposure = integral(
        [&](double t) { return shape.function(solar_zenith_angle(north, east, date, t)); }, 0, dt);
    const double rate = 1 / (exposure + 1e3);
    Solver solver(kpp("AB", fmt::format("A = B : {:.17e} * {};", rate, shape.fortran),
                      "#INLINE F90_RCONST\nMU = COS(ZENITH)\n#ENDINLINE"));
    INFO(std::string(shape.fortran), " at ", north, ", ", east);
    CHECK(left_of(solver, {.latitude = {&north}, .longitude = {&east}, .date = {&date}}, dt) ==
          within(std::exp(-rate * exposure), 3e-4));
  }
}

// While B is a trace, ln(B) falls by loss t - t^2 / 2, and is back at twice the loss. In the second
// model B multiplies by way of D, which hardly delays it.
TEST_CASE_FIXTURE(Models, "a seed that falls out of sight and grows back is right or fails") {
  Random random(3);
  std::size_t right = 0;
  for (std::size_t k = 0; k < scaled(16); ++k) {
    const double loss = random.log_uniform(5, 100);
    const char* const growth =
        k % 2 == 0 ? "A + B = 2 B : 1; D = C : 1;" : "A + B = D : 1; D = 2 B : 1e5;";
    const Mechanism model =
        kpp("ABCDS", fmt::format("S = S + A : 1; B = C : {:e}; {}", loss, growth));
    const double dt = 2 * loss * random.uniform(1.05, 1.5) + 2;
    const Outcome end =
        advance_one(model, {0, 1e-3, 0, 0, 1}, dt, {.rtol = random.log_uniform(1e-7, 1e-3)});
    INFO("loss ", loss, ", dt ", dt, ", A ", end.y[0], ", ", std::string(status_name(end.status)),
         " after ", end.statistics.retries, " retries");
    CHECK((end.status != Status::ok || end.y[0] < 0.9 * dt));
    right += end.status == Status::ok ? 1 : 0;
  }
  CHECK(right > 0);
}

// With constant heat capacities, the time to burn half is an integral over the progress.
TEST_CASE_FIXTURE(Models, "no runaway of one step is stepped over") {
  Random random(4);
  for (std::size_t k = 0; k < scaled(8); ++k) {
    const double activation_K = random.uniform(8e3, 2.5e4);
    const double rise_K = random.uniform(500, 2000);
    const Mechanism mechanism(
        write("one_step.yaml", fmt::format(R"(
units: {{length: m, quantity: kmol, activation-energy: K}}
phases: [{{name: gas, thermo: ideal-gas, kinetics: gas, species: all}}]
species:
- {{name: A, composition: {{Ar: 1}}, thermo: {{model: constant-cp, cp0: 3.0e+4, h0: {:.17e}}}}}
- {{name: B, composition: {{Ar: 1}}, thermo: {{model: constant-cp, cp0: 3.0e+4}}}}
reactions: [{{equation: A => B, rate-constant: {{A: 1.0e+10, b: 0, Ea: {:.17e}}}}}]
)",
                                           3e4 * rise_K / 0.5, activation_K)));
    Solver solver(mechanism, {.rtol = random.log_uniform(3e-4, 1e-2), .atol = 1e-8});
    for (int cell = 0; cell < 10; ++cell) {
      const double first_K = random.uniform(330, 1000);
      const double delay = integral(
          [&](double x) {
            return std::exp(activation_K / (first_K + x * rise_K)) / (1e10 * (1 - x));
          },
          0, 0.9, 2000);
      double T = first_K;
      double P = 1e5;
      Numbers Y{0.5, 0.5};
      const bool burns = cell % 3 != 0;
      const double dt = delay * (burns ? random.uniform(1.2, 2) : random.uniform(0.3, 0.8));
      CHECK(
          solver
              .advance({.count = 1, .temperature_K = {&T}, .pressure = {&P}, .species = {Y.data()}},
                       dt)
              .failed == 0);
      CHECK((T > first_K + 0.9 * rise_K) == burns);
    }
  }
}

TEST_CASE_FIXTURE(Models,
                  "a source that refills an undershoot feeds no reaction until it is full") {
  Random random(5);
  Solver solver(kpp("ABC", "A = B : 1e6; C = B : 1e-30;"));
  for (std::size_t k = 0; k < scaled(20); ++k) {
    const double deficit = random.uniform(0, 0.009);
    const Numbers source{random.uniform(0, 0.02), 0, 0};
    Numbers y{-deficit, 0, 1};
    CHECK(solver.advance({.count = 1, .species = {y.data()}, .species_source = {source.data()}}, 1)
              .failed == 0);
    CHECK(std::abs(y[0] - std::min(source[0] - deficit, 0.0)) < 1e-7);
    CHECK(std::abs(y[1] - std::max(source[0] - deficit, 0.0)) < 1e-7);
  }
}

}  // namespace
}  // namespace kindling::test
