// Every option of every command changes what the command does, or is refused.
#include <regex>
#include <set>

#include "cli/workbench.hpp"

namespace kindling::test {
namespace {

// A value for each option that no line below has. A new option fails the test until it is here.
const std::map<std::string, std::string> values{{"--P", "3atm"},
                                                {"--T", "1300"},
                                                {"--X", "H2:1,O2:3"},
                                                {"--Y", "H2:1,O2:9"},
                                                {"--atol", "1e-5"},
                                                {"--budget", "budget.csv"},
                                                {"--cells", "other.csv"},
                                                {"--criterion", "peak:OH"},
                                                {"--extinction", ""},
                                                {"--first-stage", ""},
                                                {"--forcing", "series.csv"},
                                                {"--ignited", ""},
                                                {"--of", "H2"},
                                                {"--conserve", "auto"},
                                                {"--constants", "k.f90"},
                                                {"--count", "5"},
                                                {"--decimal", "comma"},
                                                {"--direction", "reverse"},
                                                {"--dt", "30us"},
                                                {"--end", "20us"},
                                                {"--every", "10us"},
                                                {"--fuel", "H2:1,H2O:1"},
                                                {"--json", ""},
                                                {"--keep", "absent"},
                                                {"--max-steps", "2"},
                                                {"--max-sum-error", "0"},
                                                {"--max-undershoot", "0"},
                                                {"--min-temperature", "5000"},
                                                {"--mole-fractions", ""},
                                                {"--molecular-weights", "H2:30"},
                                                {"--out", "elsewhere.yaml"},
                                                {"--oxidizer", "O2"},
                                                {"--per-reaction", ""},
                                                {"--phase", "absent"},
                                                {"--phi", "2"},
                                                {"--plot", "plot.svg"},
                                                {"--qss", "H2"},
                                                {"--from", "enthalpy"},
                                                {"--hold", "UV"},
                                                {"--per-species", ""},
                                                {"--reactor", "constant-volume"},
                                                {"--rise", "100"},
                                                {"--rtol", "1e-11"},
                                                {"--seed", "9"},
                                                {"--sensitivity", "budget.csv"},
                                                {"--set", "H2=0.02"},
                                                {"--species-atol", "H2:1e-3"},
                                                {"--start", "1us"},
                                                {"--stats", "stats.json"},
                                                {"--thermo", "k.f90"},
                                                {"--times", "5us"},
                                                {"--to", "chemkin"},
                                                {"--transport", "k.f90"}};

// These change how the work is done or what is let through, and the result must not show it. The
// two limits have nothing to refuse in a mixture that the command makes itself.
bool may_leave_the_result(const std::string& option, const std::string& line) {
  const std::set<std::string> always{
      "--help",      "--threads", "--isa", "--kernels",          "--linear-solver",
      "--precision", "--repeat",  "--mpi", "--allow-duplicates", "--allow-unbalanced"};
  const bool is_limit = option == "--max-sum-error" || option == "--max-undershoot";
  return always.contains(option) || (is_limit && line.find("--cells") == std::string::npos);
}

class Commands : public Workbench {
 public:
  // All that a run gives, but for its timings.
  std::string outcome(const std::string& line) {
    std::string text = std::to_string(kindling(line));
    for (const char* file : {"plot.svg", "stats.json", "budget.csv"})
      text += std::filesystem::remove(file) ? file : "";
    if (!line.starts_with("profile")) return text + out;
    const std::size_t work = out.find("Work per cell");
    return work == std::string::npos ? text : text + out.substr(work, out.find("Threads") - work);
  }

  std::set<std::string> options_of(const std::string& line) {
    REQUIRE(kindling(line.substr(0, line.find(' ')) + " --help") == 0);
    const std::regex option(R"(\n +(?:-h, *)?(--[\w-]+))");
    return {std::sregex_token_iterator(out.begin(), out.end(), option, 1), {}};
  }
};

TEST_CASE_FIXTURE(Commands, "no option is ignored") {
  write("gas.csv", "T,P,H2,O2,N2,H\n1200,1e5,0.03,0.22,0.76,-1e-4\n");
  write("kpp.csv", "H2,B\n1.5,-1e-4\n");
  write("other.csv", "T,P,N2\n300,1e5,1\n");
  write("series.csv", "t,source(H2)\n0,-1\n");
  write("k.f90", "k = 7e4");
  write("m.kpp",
        "#DEFVAR H2; B; #EQUATIONS H2 = B : k; 2 B = H2 + B : 3e5; #INITVALUES H2 = 1;\n#INLINE "
        "F90_INIT\nk = 1e5\n#ENDINLINE");
  for (const std::string line :
       {"batch h2.yaml --cells gas.csv --dt 1ms --out -",
        "batch m.kpp --cells kpp.csv --dt 1ms --out -",
        "run h2.yaml --T 1200 --P 1atm --X H2,O2 --end 1ms --out -",
        "run h2.yaml --cells gas.csv --end 1ms --out -", "run m.kpp --end 1ms --out -",
        "ignition h2.yaml --fuel H2 --T 1200 --out -", "ignition h2.yaml --cells gas.csv --out -",
        "steady h2.yaml --cells gas.csv --set residence_time=1e-3 --out -",
        "profile h2.yaml --cells gas.csv --dt 1ms", "profile h2.yaml --fuel H2 --count 4 --dt 1ms",
        "profile m.kpp --cells kpp.csv --dt 1ms", "rates h2.yaml --cells gas.csv --out -",
        "rates m.kpp --cells kpp.csv --out -", "sample h2.yaml --fuel H2 --count 4 --out -",
        "thermo h2.yaml --cells gas.csv --out -", "equilibrium h2.yaml --cells gas.csv --out -",
        "shock h2.yaml --cells gas.csv --set shock_speed=1200 --out -",
        "convert h2.yaml --to yaml --out -", "check h2.yaml"}) {
    CAPTURE(line);
    const std::string plain = outcome(line);
    REQUIRE(plain.starts_with('0'));
    const std::set<std::string> options = options_of(line);
    REQUIRE(options.size() > 5);
    for (const std::string& option : options) {
      // A profile shows counts of work, which constraints may leave as they are.
      // So may they a stirred cell, which keeps its ODEs.
      const bool is_hidden =
          (line.starts_with("profile") || line.starts_with("steady")) && option == "--conserve";
      if (may_leave_the_result(option, line) || is_hidden) continue;
      CAPTURE(option);
      REQUIRE(values.contains(option));
      CHECK((outcome(fmt::format("{} {} {}", line, option, values.at(option))) != plain));
    }
  }
}

}  // namespace
}  // namespace kindling::test
