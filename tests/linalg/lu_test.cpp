#include <set>

#include "linalg/dependent_rows.hpp"
#include "linalg/lane_solver.hpp"
#include "linalg/lu_code.hpp"
#include "sampling/random.hpp"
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

constexpr Isa isa = Isa::KINDLING_ISA;

// Another in each lane, with a heavy diagonal. The other entries span `decades`.
struct RandomSystem {
  RandomSystem(Index size, double decades, Random& random)
      : pattern(analyse(random_sparsity(size, 3, random))), right_side(zeros(size)) {
    const auto noise = [&](double least) {
      return lane_by_lane(
          Real(0.0), [&](double) { return random.uniform(-1, 1) * random.log_uniform(least, 1); });
    };
    for (Index i = 0; i < size; ++i) solution.push_back(noise(0.5));
    for (const auto [row, column] : pattern.sparsity.entries) {
      values.push_back(noise(std::pow(10, -decades)) + (row == column ? 6.0 + size : 0.0));
      right_side[row] += 2.0 * values.back() * solution[column];
    }
  }

  Vector solve(LaneSolver& solver, Mask wanted = !no_lanes()) const {
    solver.factor({values, 2.0}, wanted);
    Vector x = right_side;
    solver.solve(x, wanted);
    return x;
  }

  [[nodiscard]] double error(ConstSpan x, std::size_t lane) const {
    double sum = 0;
    for (std::size_t i = 0; i < x.size(); ++i) sum += get_lane(square(x[i] - solution[i]), lane);
    return std::sqrt(sum / static_cast<double>(x.size()));
  }

  LuPattern pattern;
  Vector values;
  Vector solution;
  Vector right_side;
};

void reset(LaneSolver& solver, bool klu = false) {
  for (std::size_t lane = 0; lane < lane_count; ++lane) solver.reset(lane, klu);
}

bool is_same(ConstSpan a, ConstSpan b, std::size_t lane) {
  return std::ranges::equal(a, b, [&](Real x, Real y) { return get_lane(x - y, lane) == 0; });
}

TEST_CASE("the portable LU, the generated one and KLU solve random sparse systems") {
  Random random(7);
  for (const Index size : {1, 2, 3, 5, 8, 13, 30, 71, 200}) {
    RandomSystem system(size, 0.1, random);
    for (const std::string_view kind : {"portable", "klu", "generated"}) {
      if (kind == "generated") system.pattern.code[{}] = generate_lu(system.pattern, {isa});
      LaneSolver solver(system.pattern);
      reset(solver, kind == "klu");
      const Vector x = system.solve(solver);
      CHECK(any(solver.pivoted()) == (kind == "klu"));
      for (std::size_t lane = 0; lane < lane_count; ++lane) CHECK(system.error(x, lane) < 1e-14);
    }
    if (isa != Isa::baseline && size < 100) CHECK(system.pattern.code[{}]);
  }
}

TEST_CASE("where the fill runs away, the ordering soon stops following it") {
  Random random(3);
  const LuPattern pattern = analyse(random_sparsity(3000, 12, random));
  const std::uint64_t n = pattern.dense_size;
  const std::uint64_t in_block = (n - 1) * n * (2 * n - 1) / 6;
  CHECK(pattern.multiply_adds - in_block < 5 * n * n);
}

TEST_CASE("a lane that drops entries saves work, and no neighbour changes its bits") {
  Random random(5);
  const RandomSystem system(300, 12, random);
  LaneSolver solver(system.pattern);
  const Vector exact = system.solve(solver);
  const double whole = solver.work().solve;

  std::ranges::fill(solver.drop_tolerance().columns, Real(1.0));
  for (Real& cutoff : solver.drop_tolerance().rows) set_lane(cutoff, 0, 1e-3);
  const Vector together = system.solve(solver);
  CHECK(is_same(together, exact, 1));
  CHECK(system.error(together, 0) > 1e-9);
  CHECK(system.error(together, 0) < 1e-3 / 300);
  CHECK(is_same(system.solve(solver, only_lane(0)), together, 0));
  CHECK(solver.work().solve < whole / 10);
}

TEST_CASE("an entry that is not finite spoils its lane alone, and not its next matrix") {
  Random random(6);
  RandomSystem system(40, 1, random);
  LaneSolver solver(system.pattern);
  const Vector exact = system.solve(solver);
  for (const double bad : {HUGE_VAL, std::nan("")}) {
    const Real good = system.values[7];
    set_lane(system.values[7], 0, bad);
    const Vector x = system.solve(solver);
    CHECK(std::isnan(get_lane(x[20], 0)));
    CHECK(is_same(x, exact, 1));
    system.values[7] = good;
    CHECK(is_same(system.solve(solver), exact, 0));
  }
}

TEST_CASE("a lane with a tiny pivot goes to KLU alone, and a singular one gives NaN") {
  const LuPattern pattern = analyse({2, {{0, 0}, {0, 1}, {1, 0}, {1, 1}}});
  Vector values{2.0, 1.0, 1.0, 2.0};
  set_lane(values, 1, std::array{1e-20, 3.0, 3.0, 1e-20});
  LaneSolver solver(pattern);
  solver.factor({values}, !no_lanes());
  CHECK(!any(solver.pivoted() ^ only_lane(1)));
  Vector x{3.0, 3.0};
  solver.solve(x, !no_lanes());
  for (const Real& value : x) CHECK(!any(!(abs(value - 1.0) < 1e-15)));

  set_lane(values, 1, std::array{1.0, 1.0, 1.0, 1.0});
  solver.factor({values}, !no_lanes());
  x = {3.0, 3.0};
  solver.solve(x, !no_lanes());
  CHECK(get_lane(x[0], 0) == test::within(1, 1e-15));
  CHECK(std::isnan(get_lane(x[0], 1)));
}

TEST_CASE("the pivots tell of a growing mode, and of lost digits") {
  const LuPattern pattern = analyse({2, {{0, 0}, {0, 1}, {1, 0}, {1, 1}}});
  LaneSolver solver(pattern);
  const auto pivots_of = [&](const Vector& values, const Vector& seeds = {}) {
    return solver.factor({values}, !no_lanes(), seeds);
  };
  // I - g J, where J has the eigenvalues 1 and -3.
  const auto growing = [](double g) { return Vector{1 + g, -2 * g, -2 * g, 1 + g}; };
  CHECK(!any(pivots_of(growing(0.99)).odd_negative));
  CHECK(any(pivots_of(growing(1.01)).odd_negative));
  CHECK(!any(pivots_of(growing(1.01), zeros(2)).odd_negative));
  const Pivots twice = pivots_of(Vector{-1.0, 0.0, 0.0, -1.0});
  CHECK(any(twice.any_negative & !twice.odd_negative));
  const auto exchange = [](double k) { return Vector{1 + k, -k, -k, 1 + k}; };
  CHECK(!any(pivots_of(exchange(1e12)).cancelled));
  CHECK(any(pivots_of(exchange(1e15)).cancelled));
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
