// A few cells run on narrow registers, and must end with the bits that they have in a batch.
#include "driver/models.hpp"
#include "sampling/random.hpp"
#include "support/scale.hpp"

namespace kindling::test {
namespace {

// Each cell's inputs and results, in one row.
class Batch {
 public:
  enum Question {
    step,
    stirred_step,
    budget,
    gradient,
    delay,
    steady_state,
    rates,
    question_count
  };

  Batch(const Sample& sample, Random& random)
      : species_(sample.mechanism.species_count()),
        width_(first_species + 2 * species_ + 2 + sample.mechanism.reaction_count()),
        rows_(count * width_) {
    GasCells cells = sample.cells;
    for (std::size_t k = 0; k < count; ++k) {
      const std::size_t source = random.below(cells.count());
      double* const row = &rows_[k * width_];
      row[temperature] = cells.temperature_K[source] * random.uniform(0.8, 1.2);
      row[pressure] = random.log_uniform(1e4, 5e6);
      row[time] = random.log_uniform(1e-8, 1e-2);
      std::ranges::copy(cells.row(source), row + first_species);
    }
  }

  // Returns the count of lanes.
  int ask(Solver& solver, Question question, std::size_t first, std::size_t cell_count) {
    const auto column = [&](std::size_t place) {
      return Column<double>{&rows_[first * width_ + place], static_cast<std::ptrdiff_t>(width_)};
    };
    const auto table = [&](std::size_t place) { return cell_major(column(place).data, width_); };
    Cells cells{.count = cell_count,
                .temperature_K = column(temperature),
                .pressure = column(pressure),
                .species = table(first_species)};
    const Column<const double> times{column(time).data, column(time).stride};
    const std::size_t results = first_species + species_;
    if (question == delay)
      return solver.ignition_delays(cells, {.end_s = 0.1, .delay_s = column(results)}).lanes;
    if (question == rates) return solver.production_rates(cells, table(results)).lanes;
    if (question == stirred_step || question == steady_state) cells.residence_time_s = times;
    if (question == steady_state) return solver.steady_states(cells).lanes;
    if (question == budget) cells.budget = table(results);
    if (question == gradient) {
      cells.sensitivity = table(results);
      cells.sensitivity_of = "OH";
    }
    cells.dt_s = times;
    return solver.advance(cells, 0).lanes;
  }

  [[nodiscard]] const Numbers& rows() const { return rows_; }

  static constexpr std::size_t count = 6;

 private:
  enum Place : std::size_t { temperature, pressure, time, first_species };

  std::size_t species_;
  std::size_t width_;
  Numbers rows_;
};

TEST_CASE("one cell or two have the bits that they have in a batch, whatever is asked") {
  Random random(1);
  for (const Isa isa : available_isas()) {
    for (std::size_t trial = 0; isa != Isa::baseline && trial < scaled(28); ++trial) {
      CAPTURE(trial);
      const Sample& sample = random.below(3) == 0 ? methane() : hydrogen();
      Solver solver(sample.mechanism, {.reactor = static_cast<Reactor>(random.below(2)),
                                       .rtol = random.log_uniform(1e-8, 1e-4),
                                       .isa = isa,
                                       .conserve = trial % 7 == 0 && random.below(2) == 0,
                                       .kernels = static_cast<Kernels>(random.below(2))});
      const auto question = static_cast<Batch::Question>(trial % Batch::question_count);
      Batch wide(sample, random);
      Batch narrow = wide;
      const int lanes = wide.ask(solver, question, 0, Batch::count);
      for (std::size_t first = 0, size = 1; first < Batch::count; first += size, size = 3 - size)
        CHECK(narrow.ask(solver, question, first, size) < lanes);
      CHECK(same_bits(narrow.rows(), wide.rows()));
    }
  }
}

TEST_CASE_FIXTURE(Models, "so have those of a KPP model, whose formulas' code follows the width") {
  const Mechanism model =
      kpp("ABC", "A = B : EXP(-900 / TEMP);\n2 B = B + C : 1e5 * TEMP**1.5;\nB + C = A + C : 1e4;");
  Random random(2);
  for (const double rtol : {1e-4, 1e-8}) {
    Solver solver(model, {.rtol = rtol, .atol = 1e-14});
    for (int trial = 0; trial < 10; ++trial) {
      Numbers T(6);
      Numbers wide(3 * T.size());
      for (double& value : T) value = random.uniform(200, 400);
      for (double& value : wide) value = random.log_uniform(1e-6, 1);
      Numbers narrow = wide;
      const auto advance = [&](double* y, std::size_t first, std::size_t count) {
        const Cells cells{
            .count = count, .temperature_K = {&T[first]}, .species = cell_major(y, 3)};
        CHECK(solver.advance(cells, 100).failed == 0);
      };
      advance(wide.data(), 0, T.size());
      for (std::size_t k = 0; k < T.size(); ++k) advance(&narrow[3 * k], k, 1);
      CHECK(same_bits(narrow, wide));
    }
  }
}

}  // namespace
}  // namespace kindling::test
