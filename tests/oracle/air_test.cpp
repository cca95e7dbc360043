// Random boxes of air, with rough emissions, dilution, deposition and measurements, against CVODE.
#include <numeric>
#include <set>

#include "oracle/experiment.hpp"
#include "sundials_peers.hpp"
#include "support/checks.hpp"
#include "support/scale.hpp"

namespace kindling::test {
namespace {

struct Box {
  Numbers y;
  double dt = 0;
  std::size_t emitted = 0, deposited = 0, held = 0;  // the last is beyond the species if none is
  Rows emission, deposition, residence_time, measured, light;
};

Box random_box(Random& random, const Mechanism& pollu) {
  const std::size_t count = pollu.species_count();
  Box box{.y = Numbers(count), .dt = random.log_uniform(1, 1000)};
  for (const char* name : {"NO", "O3", "HCHO", "CO", "ALD", "SO2"})
    box.y[*pollu.species_index(name)] = random.below(5) == 0 ? 0 : random.log_uniform(1e-3, 0.3);
  const auto series = [&](double first, double most) {
    Rows rows = random_shape(random, box.dt);
    for (double& value : rows.values) value = std::lerp(first, most, value);
    return rows;
  };
  box.emitted = *pollu.species_index(random.below(2) == 0 ? "NO" : "HCHO");
  box.deposited = random.below(count);
  box.held = random.below(2) == 0 ? *pollu.species_index("O3") : count;
  box.emission = series(0, random.log_uniform(0.01, 10) / box.dt);
  box.deposition = series(0, random.log_uniform(0.1, 100) / box.dt);
  box.residence_time = series(100 * box.dt, box.dt * random.log_uniform(0.01, 10));
  box.measured = series(0.04, random.uniform(0, 0.2));
  box.light = series(0, random.uniform(0, 2));
  if (box.held < count) box.y[box.held] = 0.04;
  return box;
}

// The light multiplies the first reaction. The result is empty if CVODE fails.
Numbers reference_end(Solver& rates, const Box& box, double rtol, double atol) {
  std::set<double> rows{box.dt};
  for (const Rows* series :
       {&box.emission, &box.deposition, &box.residence_time, &box.measured, &box.light})
    rows.insert(series->times.begin() + 1, series->times.end());
  Numbers y = box.y;
  Numbers seen = y;
  double start = 0;
  for (const double row : rows) {
    if (row > box.dt) break;
    const ode::System system{.rhs = [&](double t, auto now, auto f) {
      const auto at = [&](const Rows& series) {
        return series.at(start + t, std::midpoint(start, row)).first;
      };
      std::ranges::transform(now, seen.begin(), [](double value) { return std::max(value, 0.0); });
      if (box.held < seen.size()) seen[box.held] = std::max(at(box.measured), 0.0);
      const double light = at(box.light);
      rates.production_rates({.count = 1, .species = {seen.data()}, .rate_multipliers = {&light}},
                             {f.data()});
      for (std::size_t i = 0; i < f.size(); ++i)
        f[i] += (box.y[i] - now[i]) / at(box.residence_time);
      f[box.emitted] += at(box.emission);
      f[box.deposited] -= at(box.deposition) * now[box.deposited];
    }};
    REQUIRE(
        bench::solve_with_sundials(system, y, {.end = row - start, .rtol = rtol, .atol = {atol}})
            .status == Status::ok);
    start = row;
  }
  if (box.held < y.size()) y[box.held] = box.measured.at(box.dt, box.dt).first;
  return y;
}

TEST_CASE("boxes of air end right") {
  const Mechanism pollu = shipped("pollu.kpp");
  Solver rates(pollu, {.threads = 1, .multiplied_reactions = {0}});
  Random random(1);
  std::size_t compared = 0;
  for (std::size_t k = 0; k < scaled(4); ++k) {
    const Box box = random_box(random, pollu);
    const std::string source = "source(" + pollu.species_name(box.emitted) + ")";
    const std::string deposition = "deposition(" + pollu.species_name(box.deposited) + ")";
    std::vector<Series> forcing{
        {source, box.emission.times, box.emission.values},
        {deposition, box.deposition.times, box.deposition.values},
        {"residence_time", box.residence_time.times, box.residence_time.values},
        {"multiplier(1)", box.light.times, box.light.values}};
    if (box.held < box.y.size()) forcing.push_back({"O3", box.measured.times, box.measured.values});
    const Numbers right = reference_end(rates, box, 1e-10, 1e-19);
    if (right.empty()) continue;
    ++compared;
    for (const double rtol : {1e-3, 1e-6}) {
      Numbers y = box.y;
      Solver solver(pollu, {.rtol = rtol, .atol = 1e-8 * rtol, .multiplied_reactions = {0}});
      INFO("box ", k, " at rtol ", rtol);
      CHECK(
          solver.advance({.count = 1, .species = {y.data()}, .forcing = forcing}, box.dt).failed ==
          0);
      // A titration magnifies every method's errors, so there CVODE's own set the bound.
      const double error = largest_difference(y, right, 1e-8);
      CAPTURE(error);
      CHECK((error < 100 * rtol ||
             error < 3 * largest_difference(reference_end(rates, box, rtol, 1e-8 * rtol), right,
                                            1e-8)));
    }
  }
  CHECK(compared > scaled(3));
}

}  // namespace
}  // namespace kindling::test
