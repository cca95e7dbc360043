// What the run command makes of its snapshots.
#pragma once

#include <kindling/solver.hpp>

#include "cli/commands/analysis.hpp"
#include "cli/commands/initial_states.hpp"
#include "cli/output/history_plot.hpp"

namespace kindling::cli {

// The time, T and P, and then each array behind its length.
inline void append_snapshot(const Snapshot& now, std::vector<double>& numbers) {
  numbers.insert(numbers.end(), {now.time_s, now.temperature_K, now.pressure});
  for (const std::span<const double> values :
       {now.species, now.budget, now.sensitivity, now.exchange}) {
    numbers.push_back(static_cast<double>(values.size()));
    numbers.insert(numbers.end(), values.begin(), values.end());
  }
}

inline std::vector<Snapshot> read_snapshots(std::size_t cell, std::span<const double> numbers) {
  const auto take = [&](std::size_t count) {
    return std::exchange(numbers, numbers.subspan(count)).first(count);
  };
  const auto take_array = [&] { return take(static_cast<std::size_t>(take(1)[0])); };
  std::vector<Snapshot> rows;
  while (!numbers.empty()) {
    const std::span<const double> state = take(3);
    rows.push_back({cell, state[0], state[1], state[2], take_array(), take_array(), take_array(),
                    take_array()});
  }
  return rows;
}

// A table with a row for each snapshot.
class HistoryWriter {
 public:
  using WriteValues = std::function<void(const Snapshot&, CsvWriter&)>;

  HistoryWriter(const InitialStates& states, const std::vector<std::string>& names,
                OutputFile& file, int threads)
      : states_(states), has_many_(states.block.size() > 1), out_(file, threads) {
    if (has_many_) out_.text("cell");
    for (const TableColumn& column : states.layout.columns) {
      if (has_many_ && column.kind == TableColumn::Kind::text) out_.text(column.name);
    }
    out_.text("t");
    for (const std::string& name : names) out_.text(name);
    out_.end_row();
  }

  void write(std::span<const Snapshot> rows, const WriteValues& write_values) {
    out_.rows(rows.size(), [&](std::size_t k, CsvWriter& out) {
      if (has_many_) {
        out.text(std::to_string(states_.cells_before + rows[k].cell + 1));
        for (const std::string& text : states_.block.texts(rows[k].cell)) out.text(text);
      }
      out.number(rows[k].time_s);
      write_values(rows[k], out);
    });
  }

 private:
  const InitialStates& states_;
  bool has_many_;
  CsvWriter out_;
};

// All that is made of the rows: the tables, the plot and the ranking of the reactions.
class RunReport {
 public:
  RunReport(const RunArguments& arguments, const Mechanism& mechanism, const InitialStates& states,
            Outputs& outputs)
      : mechanism_(mechanism),
        states_(states),
        outputs_(outputs),
        threads_(arguments.solver.options.threads),
        analysis_(arguments.analysis, mechanism, states.layout, threads_),
        history_(states,
                 state_names(MechanismAccess::data(mechanism), states.layout.species_prefix),
                 outputs.out(), threads_) {
    if (states.block.size() > 1 && draws_history())
      throw Error("--plot draws one cell, but the table has more");
  }

  void prepare(Cells& cells) {
    analysis_.prepare(cells,
                      states_.cells_before == 0 && cells.count < InitialStates::cells_per_rank,
                      states_.forced());
    if (cells.budget && !budget_)
      budget_.emplace(states_, analysis_.budget_columns().names(), *outputs_.budget(), threads_);
    if (cells.sensitivity && !sensitivity_)
      sensitivity_.emplace(states_, analysis_.columns().names(), *outputs_.sensitivity(), threads_);
  }

  // Of one cell of the block, as append_snapshot() has left them.
  void add(std::size_t cell, std::span<const double> numbers) {
    const std::vector<Snapshot> rows = read_snapshots(cell, numbers);
    history_.write(rows, [&](const Snapshot& now, CsvWriter& out) {
      if (states_.layout.is_gas) out.numbers(std::array{now.temperature_K, now.pressure});
      out.numbers(shown_species(now));
    });
    if (budget_) {
      budget_->write(rows, [&](const Snapshot& now, CsvWriter& out) {
        analysis_.budget_columns().write(now.budget, now.exchange, out);
      });
    }
    if (sensitivity_) {
      sensitivity_->write(rows, [&](const Snapshot& now, CsvWriter& out) {
        analysis_.columns().write(now.sensitivity, out);
      });
    }
    for (const Snapshot& now : rows) {
      if (draws_history()) plot_.add(now.time_s, now.temperature_K, shown_species(now));
      analysis_.ranking.see_budget(states_.cells_before + cell, now.budget, now.exchange);
      analysis_.ranking.see_sensitivity(states_.cells_before + cell, now.sensitivity);
    }
  }

  void commit(const Statistics& statistics) {
    outputs_.commit(statistics, [&] {
      return draws_history() ? plot_.plot(mechanism_, species_label(states_.layout))
                             : analysis_.ranking.plot();
    });
    analysis_.ranking.print(outputs_.screen());
  }

 private:
  [[nodiscard]] bool draws_history() const {
    return outputs_.wants_plot() && !analysis_.ranking.is_wanted();
  }

  [[nodiscard]] std::vector<double> shown_species(const Snapshot& now) const {
    std::vector<double> species(now.species.begin(), now.species.end());
    if (states_.layout.in_moles())
      mass_to_mole_fractions(species, states_.layout.weights_kg_kmol, states_.layout.massless);
    return species;
  }

  const Mechanism& mechanism_;
  const InitialStates& states_;
  Outputs& outputs_;
  int threads_;
  Analysis analysis_;
  HistoryWriter history_;
  std::optional<HistoryWriter> budget_;
  std::optional<HistoryWriter> sensitivity_;
  HistoryPlot plot_;
};

}  // namespace kindling::cli
