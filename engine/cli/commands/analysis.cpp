#include "cli/commands/analysis.hpp"

#include <cmath>
#include <numeric>

#include "workspace/mechanism_access.hpp"

namespace kindling::cli {

CellResults::CellResults(OutputFile& file, const CellLayout& layout,
                         const std::vector<std::string>& names, int threads)
    : out_(file, threads), width_(names.size()) {
  for (const TableColumn& column : layout.columns) {
    if (column.kind == TableColumn::Kind::text) out_.text(column.name);
  }
  for (const std::string& name : names) out_.text(name);
  out_.text("status");
  out_.end_row();
}

void CellResults::write(const CellBlock* block, std::size_t count, Column<Status> statuses,
                        const WriteNumbers& write_numbers) {
  out_.rows(count, [&](std::size_t cell, CsvWriter& out) {
    for (const std::string& text :
         block != nullptr ? block->texts(cell) : std::span<const std::string>())
      out.text(text);
    if (statuses[cell] == Status::ok) write_numbers(cell, out);
    for (std::size_t k = 0; statuses[cell] != Status::ok && k < width_; ++k) out.number(NAN);
    out.text(status_name(statuses[cell]));
  });
}

BudgetColumns::BudgetColumns(const MechanismData& mechanism, const Cells& cells,
                             std::span<const ForcedInput> forced)
    : names_(reaction_names(mechanism)) {
  const auto is_forced = [&](Input input) {
    return std::ranges::count(forced, input, &ForcedInput::input) > 0;
  };
  const std::array<bool, exchange_kinds> has{
      cells.species_source || is_forced(Input::species_source),
      cells.residence_time_s || is_forced(Input::residence_time_s),
      cells.deposition || is_forced(Input::deposition_per_s)};
  for (std::size_t item = 0; item < has.size() * mechanism.species.size(); ++item) {
    if (!has[item / mechanism.species.size()]) continue;
    names_.push_back(exchange_name(mechanism, item));
    items_.push_back(item);
  }
}

void BudgetColumns::write(std::span<const double> progress, std::span<const double> exchange,
                          CsvWriter& out) const {
  out.numbers(progress);
  for (const std::size_t item : items_) out.number(exchange[item]);
}

SensitivityColumns::SensitivityColumns(const MechanismData& mechanism, const Cells& cells,
                                       bool are_all)
    : names_(reaction_names(mechanism)) {
  if (mechanism.has_thermodynamics) names_.insert(names_.end(), {"initial(T)", "initial(P)"});
  items_.resize(names_.size());
  std::iota(items_.begin(), items_.end(), std::size_t{0});
  for (std::size_t i = 0; i < mechanism.species.size(); ++i) {
    bool is_present = !are_all;
    for (std::size_t cell = 0; cell < cells.count; ++cell)
      is_present = is_present || cells.species(cell, i) > 0;
    if (!is_present || mechanism.species[i].fixed) continue;
    names_.push_back("initial(" + species_column(mechanism, i) + ")");
    items_.push_back(mechanism.reactions.size() + 2 + i);
  }
}

void SensitivityColumns::write(std::span<const double> row, CsvWriter& out) const {
  for (const std::size_t item : items_) out.number(row[item]);
}

Analysis::Analysis(const AnalysisArguments& arguments, const Mechanism& mechanism,
                   const CellLayout& layout, int threads, const char* result)
    : ranking(arguments, mechanism, result),
      arguments_(arguments),
      mechanism_(MechanismAccess::data(mechanism)),
      layout_(layout),
      threads_(threads),
      of_(arguments.of) {
  // A species stands for its column.
  if (layout.in_moles() && of_ != "T" && of_ != "P" && mechanism.species_index(of_))
    of_ = "X_" + of_;
}

std::size_t Analysis::numbers_per_cell() const {
  return arguments_.budget.empty() && arguments_.sensitivity.empty()
             ? 0
             : 2 * mechanism_.reactions.size() + (1 + exchange_kinds) * mechanism_.species.size();
}

void Analysis::prepare(Cells& cells, bool are_all, std::span<const ForcedInput> forced) {
  const auto table_of = [&](std::vector<double>& values, std::size_t width) {
    values.resize(cells.count * width + 1);
    return cell_major(values.data(), width);
  };
  if (!arguments_.budget.empty()) {
    if (!budget_columns_) budget_columns_.emplace(mechanism_, cells, forced);
    cells.budget = table_of(budgets_, mechanism_.reactions.size());
    if (budget_columns_->has_exchange())
      cells.exchange = table_of(exchanges_, exchange_kinds * mechanism_.species.size());
  }
  if (arguments_.sensitivity.empty()) return;
  if (!columns_) columns_.emplace(mechanism_, cells, are_all);
  statuses_.resize(cells.count + 1);
  cells.sensitivity_of = of_;
  cells.sensitivity =
      table_of(sensitivities_, mechanism_.reactions.size() + 2 + mechanism_.species.size());
  cells.sensitivity_status = {statuses_.data()};
}

void Analysis::write(const Cells& cells, const CellBlock* block, std::size_t first,
                     Outputs& outputs) {
  const auto row_of = [](const Table<double>& table, std::size_t cell) {
    return table ? std::span<const double>(&table(cell, 0), table.cell_stride)
                 : std::span<const double>();
  };
  if (cells.budget) {
    if (!budget_table_)
      budget_table_.emplace(*outputs.budget(), layout_, budget_columns_->names(), threads_);
    budget_table_->write(block, cells.count, cells.status, [&](std::size_t cell, CsvWriter& out) {
      budget_columns_->write(row_of(cells.budget, cell), row_of(cells.exchange, cell), out);
    });
  }
  if (cells.sensitivity) {
    if (!sensitivity_table_)
      sensitivity_table_.emplace(*outputs.sensitivity(), layout_, columns_->names(), threads_);
    sensitivity_table_->write(block, cells.count, cells.sensitivity_status,
                              [&](std::size_t cell, CsvWriter& out) {
                                columns_->write(row_of(cells.sensitivity, cell), out);
                              });
  }
  for (std::size_t cell = 0; cell < cells.count; ++cell) {
    if (cells.budget && cells.status[cell] == Status::ok)
      ranking.see_budget(first + cell, row_of(cells.budget, cell), row_of(cells.exchange, cell));
    if (cells.sensitivity) ranking.see_sensitivity(first + cell, row_of(cells.sensitivity, cell));
  }
}

}  // namespace kindling::cli
