#include <set>

#include "linalg/dependent_rows.hpp"
#include "linalg/lane_solver.hpp"
#include "studies/random.hpp"
#include "support/checks.hpp"

namespace kindling::KINDLING_ISA {
namespace {

Sparsity random_sparsity(Index size, int per_row, Random& random) {
  std::set<Entry> entries;
  for (Index i = 0; i < size; ++i) {
    entries.insert({{i, i}, {i, 0}, {0, i}});
    for (int k = 0; k < per_row; ++k) entries.insert({i, to_index(random.below(size))});
  }
  return {size, {entries.begin(), entries.end()}};
}

TEST_CASE("both LUs solve random sparse systems, another in each lane") {
  Random random(7);
  const auto noise = [&] {
    return lane_by_lane(0.0, [&](double) { return random.uniform(-1, 1); });
  };
  for (const Index size : {1, 2, 3, 5, 8, 13, 30, 71, 200}) {
    const LuPattern pattern = analyse(random_sparsity(size, 3, random));
    Vector solution = zeros(size);
    std::ranges::generate(solution, noise);
    Vector values;
    Vector right_side = zeros(size);
    for (const auto [row, column] : pattern.sparsity.entries) {
      values.push_back(noise() + (row == column ? 6.0 + size : 0.0));
      right_side[row] += values.back() * solution[column];
    }
    for (const bool klu : {false, true}) {
      LaneSolver solver(pattern);
      for (std::size_t lane = 0; lane < lane_count; ++lane) solver.reset(lane, klu);
      solver.factor(values, !no_lanes());
      CHECK(any(solver.pivoted()) == klu);
      Vector x = right_side;
      solver.solve(x, !no_lanes());
      for (Index i = 0; i < size; ++i) CHECK(!any(!(abs(x[i] - solution[i]) < 1e-13)));
    }
  }
}

TEST_CASE("where the fill runs away, the list of updates does not") {
  Random random(3);
  const LuPattern pattern = analyse(random_sparsity(3000, 12, random));
  CHECK(pattern.schedule.updates.size() < 2 * pattern.stored_entries());
}

TEST_CASE("a lane with a tiny pivot goes to KLU alone, and a singular one gives NaN") {
  const LuPattern pattern = analyse({2, {{0, 0}, {0, 1}, {1, 0}, {1, 1}}});
  Vector values{2.0, 1.0, 1.0, 2.0};
  set_lane(values, 1, std::array{1e-20, 3.0, 3.0, 1e-20});
  LaneSolver solver(pattern);
  solver.factor(values, !no_lanes());
  CHECK(!any(solver.pivoted() ^ only_lane(1)));
  Vector x{3.0, 3.0};
  solver.solve(x, !no_lanes());
  for (const Real& value : x) CHECK(!any(!(abs(value - 1.0) < 1e-15)));

  set_lane(values, 1, std::array{1.0, 1.0, 1.0, 1.0});
  solver.factor(values, !no_lanes());
  x = {3.0, 3.0};
  solver.solve(x, !no_lanes());
  CHECK(get_lane(x[0], 0) == test::within(1, 1e-15));
  CHECK(std::isnan(get_lane(x[0], 1)));
}

TEST_CASE("the pivots tell of a growing mode, and of lost digits") {
  const LuPattern pattern = analyse({2, {{0, 0}, {0, 1}, {1, 0}, {1, 1}}});
  LaneLu lu(pattern);
  // I - g J, where J has the eigenvalues 1 and -3.
  const auto growing = [](double g) { return Vector{1 + g, -2 * g, -2 * g, 1 + g}; };
  CHECK(!any(lu.factor(growing(0.99)).odd_negative));
  CHECK(any(lu.factor(growing(1.01)).odd_negative));
  CHECK(!any(lu.factor(growing(1.01), zeros(2)).odd_negative));
  const Pivots twice = lu.factor(Vector{-1.0, 0.0, 0.0, -1.0});
  CHECK(any(twice.any_negative & !twice.odd_negative));
  const auto exchange = [](double k) { return Vector{1 + k, -k, -k, 1 + k}; };
  CHECK(!any(lu.factor(exchange(1e12)).cancelled));
  CHECK(any(lu.factor(exchange(1e15)).cancelled));
}

TEST_CASE("dependent rows are found whatever their scale") {
  const std::vector<SparseRow> rows{{{0, 0.1}, {1, 0.3}},
                                    {{1, 1e-30}, {2, 7e-30}},
                                    {{3, 1e-40}},
                                    {{0, 0.2}, {1, 3.6}, {2, 21}},
                                    {}};
  const std::vector<DependentRow> found = find_dependent_rows(rows);
  REQUIRE(found.size() == 2);
  CHECK(found[1].row == 4);
  REQUIRE(found[0].combination.size() == 3);
  CHECK(found[0].combination[1].weight == test::within(-3e30, 1e-12));
  CHECK(found[0].combination[2].weight == test::within(-2, 1e-12));
}

}  // namespace
}  // namespace kindling::KINDLING_ISA
