// Random reactors, terms, series and questions, against CVODE.
#include <fmt/format.h>

#include "mechanism/stoichiometry.hpp"
#include "oracle/reference_reactor.hpp"
#include "support/checks.hpp"
#include "support/scale.hpp"

namespace kindling::test {
namespace {

constexpr std::array reactors{Reactor::constant_pressure, Reactor::constant_volume,
                              Reactor::isothermal, Reactor::isothermal_isobaric};
constexpr double atol = 1e-12;

struct Oracle {
  Oracle(const Mechanism& own, const char* own_fuel, std::uint64_t seed)
      : mechanism(own), fuel(own_fuel), reference(own), random(seed) {}

  std::vector<Experiment> draw(std::size_t count, Reactor reactor) {
    std::vector<Experiment> experiments(count);
    for (Experiment& e : experiments) e = random_experiment(random, mechanism, fuel, reactor);
    return experiments;
  }

  // The largest error, where one is allowed. That is 100 tolerances, and during an ignition what
  // rates that are off by 1,000 rtol would do.
  double miss(const Experiment& e, double time, const Numbers& y, double rtol) {
    const Numbers right = reference.state_at(e, time);
    REQUIRE_FALSE(right.empty());
    const auto largest = [&](const Numbers& slower, const Numbers& faster) {
      double worst = 0;
      for (std::size_t i = 0; i < y.size(); ++i) {
        const auto [low, high] = std::minmax({right[i], slower[i], faster[i]});
        const double error =
            std::max(low - y[i], y[i] - high) / (100 * (rtol * std::abs(right[i]) + atol));
        worst = error <= worst ? worst : error;
      }
      return worst;
    };
    if (largest(right, right) < 1) return largest(right, right);
    const double share = std::min(1000 * rtol, 0.05);
    return largest(reference.state_at(e, time, 1 - share), reference.state_at(e, time, 1 + share));
  }

  const Mechanism& mechanism;
  std::string fuel;
  ReferenceReactor reference;
  Random random;
};

std::string describe(const Experiment& e) {
  std::string text =
      fmt::format("reactor {}, T {}, P {}, dt {}, residence time {}, heat loss {}",
                  static_cast<int>(e.reactor), e.T, e.P, e.dt, e.residence_time, e.heat_loss);
  for (const auto& [name, rows] : e.series)
    text += fmt::format(", {} rows of {}", rows.times.size(), name);
  return text;
}

void check_end_states(Oracle oracle, std::size_t count) {
  for (const Reactor reactor : reactors) {
    const std::vector<Experiment> experiments = oracle.draw(count, reactor);
    for (std::size_t k = 0; k < count; ++k) {
      const double rtol = std::array{1e-6, 1e-4, 1e-3, 1e-7}[k % 4];
      Batch batch({&experiments[k], 1});
      Solver(oracle.mechanism, {.reactor = reactor, .rtol = rtol, .atol = atol})
          .advance(batch.view(), 0);
      INFO(describe(experiments[k]), ", rtol ", rtol);
      CHECK(batch.status[0] == Status::ok);
      CHECK(oracle.miss(experiments[k], experiments[k].dt, batch.state(0), rtol) < 1);
    }
  }
}

TEST_CASE("hydrogen's end states") { check_end_states({hydrogen().mechanism, "H2", 1}, scaled(6)); }

// CVODE's differences take too long with more species, unless a long run is asked for.
TEST_CASE("methane's end states" * doctest::skip(scaled(1) == 1)) {
  check_end_states({methane().mechanism, "CH4", 2}, scaled(1) / 2);
}

TEST_CASE("a history is right between the rows of its series, and its budgets add up") {
  Oracle oracle(hydrogen().mechanism, "H2", 3);
  const MechanismData& data = MechanismAccess::data(oracle.mechanism);
  for (std::size_t k = 0; k < scaled(8); ++k) {
    const Experiment e = oracle.draw(1, reactors[k % 4]).front();
    INFO(describe(e));
    Batch batch({&e, 1});
    Numbers budget(data.reactions.size());
    Numbers exchange(3 * e.Y.size());
    Cells cells = batch.view();
    cells.budget = {budget.data()};
    cells.exchange = {exchange.data()};
    double moles = 0;
    for (std::size_t i = 0; i < e.Y.size(); ++i) moles += e.Y[i] / data.species[i].weight_kg_kmol;
    const double volume = gas_constant_J_kmol_K * e.T * moles / e.P;

    const std::array times{oracle.random.uniform(0, e.dt)};
    const auto check_row = [&](const Snapshot& now) {
      Numbers y(now.species.begin(), now.species.end());
      Numbers made(y.size());
      for (std::size_t r = 0; r < budget.size(); ++r) {
        for (const auto& [i, yield] : net_change(data.reactions[r], data))
          made[i] += yield * now.budget[r];
      }
      for (std::size_t item = 0; item < exchange.size(); ++item)
        made[item % y.size()] += now.exchange[item];
      for (std::size_t i = 0; i < y.size(); ++i)
        CHECK(std::abs(e.Y[i] + made[i] * volume * data.species[i].weight_kg_kmol - y[i]) < 1e-7);
      y.push_back(now.temperature_K);
      CHECK(oracle.miss(e, now.time_s, y, 1e-6) < 1);
      return true;
    };
    CHECK(Solver(oracle.mechanism, {.reactor = e.reactor, .atol = atol})
              .trace(cells, {0, e.dt, times}, check_row)
              .failed == 0);
  }
}

TEST_CASE("a cell stops where its temperature is reached") {
  Oracle oracle(hydrogen().mechanism, "H2", 4);
  for (std::size_t k = 0; k < scaled(8); ++k) {
    const Experiment e = oracle.draw(1, reactors[k % 2]).front();
    INFO(describe(e));
    Batch batch({&e, 1});
    Cells cells = batch.view();
    const double stop_K = e.T + 100;
    double elapsed_s = 0;
    cells.stop_temperature_K = {&stop_K};
    cells.elapsed_s = {&elapsed_s};
    CHECK(Solver(oracle.mechanism, {.reactor = e.reactor}).advance(cells, 0).failed == 0);
    CHECK(oracle.reference.state_at(e, elapsed_s * (1 - 1e-3)).back() < stop_K);
    if (elapsed_s == e.dt) continue;
    // A pulse may be over a moment later, and a jump comes only after its time.
    const auto is_hot = [&](double speed, double later) {
      return oracle.reference.state_at(e, elapsed_s * later, speed).back() > stop_K * (1 - 1e-4);
    };
    CHECK((is_hot(1, 1) || is_hot(1.001, 1 + 1e-9) || is_hot(1, 1.001)));
  }
}

TEST_CASE("the sensitivities add up to the difference that faster rates make") {
  Oracle oracle(hydrogen().mechanism, "H2", 5);
  std::size_t refused = 0;
  for (std::size_t k = 0; k < scaled(6); ++k) {
    const Experiment e = oracle.draw(1, reactors[k % 4]).front();
    INFO(describe(e));
    Batch batch({&e, 1});
    Cells cells = batch.view();
    const std::size_t reactions = oracle.mechanism.reaction_count();
    Numbers row(reactions + 2 + e.Y.size());
    cells.sensitivity_of = "H2O";
    cells.sensitivity = {row.data()};
    CHECK(Solver(oracle.mechanism, {.reactor = e.reactor}).advance(cells, 0).failed == 0);
    const std::size_t water = *oracle.mechanism.species_index("H2O");
    if (batch.state(0)[water] < 1e-8) continue;
    refused += std::isnan(row[0]) ? 1 : 0;
    if (std::isnan(row[0])) continue;
    constexpr double share = 1e-3;
    const double difference = std::log(oracle.reference.state_at(e, e.dt, 1 + share)[water] /
                                       oracle.reference.state_at(e, e.dt, 1 - share)[water]);
    const double sum =
        std::accumulate(row.begin(), row.begin() + std::ssize(row) - 2 - std::ssize(e.Y), 0.0);
    CHECK(sum == doctest::Approx(difference / (2 * share)).epsilon(0.01));
  }
  CHECK(refused <= scaled(6) / 100);  // a gradient that misses its own checks has a status
}

TEST_CASE("shuffled cells on two threads keep their bits") {
  Oracle oracle(hydrogen().mechanism, "H2", 6);
  for (const Reactor reactor : reactors) {
    std::vector<Experiment> experiments = oracle.draw(scaled(24), reactor);
    for (std::size_t k = 0; k < experiments.size(); k += 2) {  // plain cells take the shortcuts
      experiments[k].series.clear();
      experiments[k].residence_time = HUGE_VAL;
      experiments[k].heat_loss = experiments[k].absorption = 0;
    }
    const auto advanced = [&](std::span<const Experiment> some, int threads) {
      Batch batch(some);
      Cells cells = batch.view();
      const double stop_K = 1300;
      if (reactor == Reactor::constant_volume) cells.stop_temperature_K = {&stop_K, 0};
      CHECK(Solver(oracle.mechanism, {.reactor = reactor, .rtol = 1e-3, .threads = threads})
                .advance(cells, 0)
                .failed == 0);
      return batch;
    };
    const Batch together = advanced(experiments, 1);
    std::vector<std::size_t> order(experiments.size());
    std::iota(order.begin(), order.end(), 0);
    for (std::size_t k = order.size(); k > 1; --k)
      std::swap(order[k - 1], order[oracle.random.below(k)]);
    std::vector<Experiment> shuffled(order.size());
    std::ranges::transform(order, shuffled.begin(), [&](std::size_t k) { return experiments[k]; });
    const Batch mixed = advanced(shuffled, 2);
    for (std::size_t k = 0; k < order.size(); ++k) {
      INFO(describe(shuffled[k]));
      CHECK(same_bits(mixed.state(k), together.state(order[k])));
      if (k % 4 == 0) CHECK(same_bits(mixed.state(k), advanced({&shuffled[k], 1}, 1).state(0)));
    }
  }
}

}  // namespace
}  // namespace kindling::test
