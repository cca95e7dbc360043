// Cells packed for the journey to another rank and back.
#pragma once

#include <kindling/solver.hpp>

#include <deque>
#include <span>
#include <string>
#include <vector>

#include "bindings/mpi/question.hpp"
#include "host/table_shapes.hpp"

namespace kindling::mpi {

// It describes itself, since the receiver may have other arrays or none. The same numbers come
// back, with the results written into them.
class Parcel {
 public:
  Parcel(const TableShapes& shapes, const Cells& cells, std::span<const std::size_t> chosen);
  Parcel(const TableShapes& shapes, std::vector<double> numbers);

  [[nodiscard]] std::span<double> numbers() { return numbers_; }

  // On the rank that has received it.
  Statistics solve(const std::function<Statistics(const Cells&)>& call);
  // Back on the rank that made it, with the same arguments.
  void unpack(const Cells& cells, std::span<const std::size_t> chosen);

 private:
  [[nodiscard]] std::size_t count() const;
  // What a view refers to beside the numbers.
  struct Lists {
    std::deque<std::string> names;
    std::vector<NamedColumn> parameters;
    std::vector<Series> forcing;
  };
  void add_name(std::string_view name);
  void add_forcing(std::span<const Series> forcing, std::span<const std::size_t> chosen);
  Cells view(Lists& lists);
  // The last numbers are each cell's whole ones, in the order of for_each_outcome().
  static constexpr std::size_t outcome_count = 4;
  [[nodiscard]] std::span<double> outcomes() { return numbers().last(outcome_count * count()); }

  const TableShapes& shapes_;
  std::vector<double> numbers_;
};

}  // namespace kindling::mpi
