#include "mechanism/invariants/invariants.hpp"

#include "formats/read_mechanism.hpp"
#include "mechanism/fingerprint.hpp"
#include "sampling/random.hpp"
#include "support/checks.hpp"

namespace kindling::test {
namespace {

MechanismData shipped_data(const std::string& name) {
  return read_mechanism(KINDLING_SOURCE_DIR "/mechanisms/" + name).data;
}

// The counts are the elements of the gases, and what the Test Set for IVP Solvers gives.
TEST_CASE("invariants are as many as they should be, and no reaction changes one") {
  for (const auto& [name, count] :
       {std::pair("robertson.kpp", 1), {"pollu.kpp", 3}, {"h2.yaml", 4}, {"gri30.yaml", 5}}) {
    const MechanismData data = shipped_data(name);
    const std::vector<Invariant> invariants = find_invariants(data);
    CHECK(std::ssize(invariants) == count);
    for (const Invariant& invariant : invariants) {
      std::vector<double> weights(data.species.size());
      for (const auto& [species, weight] : invariant.terms) weights[species] = weight;
      for (const Reaction& reaction : data.reactions) {
        double change = 0;
        for (const auto& [species, amount] : reaction.products) change += amount * weights[species];
        for (const auto& [species, amount] : reaction.reactants)
          change -= amount * weights[species];
        CHECK(change == 0);
      }
    }
  }
}

// In the file's own order, this elimination fills in and takes minutes.
TEST_CASE("random exchanges within two large families conserve each family's total alone") {
  Random random(5);
  MechanismData data;
  data.species.resize(4000);
  data.reactions.resize(20000);
  const auto first_family = [&] { return Term{random.below(2000), 1}; };
  const auto second_family = [&] { return Term{2000 + random.below(2000), 1}; };
  for (Reaction& reaction : data.reactions) {
    reaction.reactants = {first_family(), second_family()};
    reaction.products = {first_family(), second_family()};
  }
  const std::vector<Invariant> invariants = find_invariants(data);
  REQUIRE(invariants.size() == 2);
  for (const Invariant& invariant : invariants) CHECK(invariant.terms.size() == 2000);
}

TEST_CASE("an invariant reads well, also where no atoms are named") {
  const MechanismData robertson = shipped_data("robertson.kpp");
  CHECK_HAS(describe(find_invariants(robertson).at(0), robertson), ": A + B + C");
}

TEST_CASE("a species that never reacts is an invariant by itself, and not in a long sum") {
  MechanismData data = shipped_data("h2.yaml");
  data.species.push_back(data.species.front());
  data.species.back().name = "idle";
  CHECK(describe(find_invariants(data).back(), data) == "#5: idle");
}

TEST_CASE("the fingerprint notices the last bit of one rate") {
  const auto notices = [](const char* name, auto rate_of) {
    MechanismData data = shipped_data(name);
    const std::uint64_t before = fingerprint(data);
    CHECK(fingerprint(shipped_data(name)) == before);
    double& rate = rate_of(data);
    rate = std::nextafter(rate, 0);
    CHECK(fingerprint(data) != before);
  };
  notices("h2.yaml", [](MechanismData& data) -> double& {
    return std::get<Arrhenius>(data.reactions[1].rate).pre_exponential_si;
  });
  notices("robertson.kpp", [](MechanismData& data) -> double& {
    return std::ranges::find(data.formulas.nodes, 3e7, &FormulaNode::constant)->constant;
  });
}

}  // namespace
}  // namespace kindling::test
