// A sparse LU that drops its small entries as it goes, in the manner of Saad's ILUT (1994).
#pragma once

#include <memory>

#include "linalg/lane_lu.hpp"

namespace kindling::KINDLING_ISA {

// Each lane sets its own small entries to zero, and an entry that is zero in all lanes is skipped.
// So what the neighbours keep changes a lane's time, but not its numbers.
class ThresholdLu final : public LaneLu {
 public:
  explicit ThresholdLu(const LuPattern& pattern);

  void factor(const LaneMatrix& matrix, const DropTolerance& drop, Mask wanted) override;
  void solve(Span x) override;
  [[nodiscard]] LuWork work() const override;

 private:
  struct Place {
    Offset row;
    Offset column;
  };
  // Of a unit triangle, column by column. Most of its room is never touched.
  struct Triangle {
    explicit Triangle(std::size_t room) : values(new Real[room]), places(new Place[room]) {}

    std::unique_ptr<Real[]> values;   // NOLINT(*-avoid-c-arrays)
    std::unique_ptr<Place[]> places;  // NOLINT(*-avoid-c-arrays)
    std::size_t size = 0;
  };
  struct Range {
    std::size_t first = 0;
    std::size_t end = 0;
  };
  struct Sieve;

  void finish_upper(std::span<const Offset> rows, Offset column, Sieve sieve);
  void finish_lower(std::span<const Offset> rows, Offset column, Sieve sieve);
  void spoil_unless_finite();

  const LuPattern& pattern_;
  Triangle lower_;
  Triangle upper_;
  std::vector<Range> lower_columns_;
  Vector column_;  // the one at hand, and otherwise zero
};

}  // namespace kindling::KINDLING_ISA
