#include "cli/commands/analysis.hpp"

#include <cmath>
#include <numeric>

#include "workspace/mechanism_access.hpp"

namespace kindling::cli {

CellResults::CellResults(OutputFile& file, const CellLayout& layout,
                         const std::vector<std::string>& names)
    : out_(file) {
  for (const TableColumn& column : layout.columns) {
    if (column.kind == TableColumn::Kind::text) out_.text(column.name);
  }
  for (const std::string& name : names) out_.text(name);
  out_.text("status");
  out_.end_row();
}

void CellResults::write(const CellBlock* block, std::size_t cell, std::span<const double> numbers,
                        Status status) {
  for (const std::string& text :
       block != nullptr ? block->texts(cell) : std::span<const std::string>())
    out_.text(text);
  for (const double number : numbers) out_.number(status == Status::ok ? number : NAN);
  out_.text(status_name(status));
  out_.end_row();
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

std::span<const double> BudgetColumns::join(std::span<const double> progress,
                                            std::span<const double> exchange) {
  row_.assign(progress.begin(), progress.end());
  for (const std::size_t item : items_) row_.push_back(exchange[item]);
  return row_;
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

std::span<const double> SensitivityColumns::pick(std::span<const double> row) {
  picked_.clear();
  for (const std::size_t item : items_) picked_.push_back(row[item]);
  return picked_;
}

Analysis::Analysis(const AnalysisArguments& arguments, const Mechanism& mechanism,
                   const CellLayout& layout, bool is_of_delay)
    : ranking(arguments, mechanism, is_of_delay),
      arguments_(arguments),
      mechanism_(MechanismAccess::data(mechanism)),
      layout_(layout),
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
  if (cells.budget && !budget_table_)
    budget_table_.emplace(*outputs.budget(), layout_, budget_columns_->names());
  if (cells.sensitivity && !sensitivity_table_)
    sensitivity_table_.emplace(*outputs.sensitivity(), layout_, columns_->names());
  for (std::size_t cell = 0; cell < cells.count; ++cell) {
    const auto row_of = [&](const Table<double>& table) {
      return table ? std::span<const double>(&table(cell, 0), table.cell_stride)
                   : std::span<const double>();
    };
    if (budget_table_) {
      budget_table_->write(block, cell,
                           budget_columns_->join(row_of(cells.budget), row_of(cells.exchange)),
                           cells.status[cell]);
      if (cells.status[cell] == Status::ok)
        ranking.see_budget(first + cell, row_of(cells.budget), row_of(cells.exchange));
    }
    if (sensitivity_table_) {
      sensitivity_table_->write(block, cell, columns_->pick(row_of(cells.sensitivity)),
                                statuses_[cell]);
      ranking.see_sensitivity(first + cell, row_of(cells.sensitivity));
    }
  }
}

}  // namespace kindling::cli
