// The KPP reader: structure, stoichiometry and rate expressions.
#include "formats/kpp_inputs.hpp"

namespace kindling::kpp_inputs {
namespace {

TEST_CASE("species count where they stand in an equation, variable ones first") {
  const auto [model, warnings, files] = load(R"(
    #include atoms.kpp   { absent }
    #LANGUAGE Fortran90  #WRFCONFORM  #INTEGRATOR none/such
    #DEFFIX  O2 = O + O;  N2 = 2N;
    #DEFVAR  o3 = 3O;  Idle = IGNORE;  { #DEFFIX X = IGNORE; }
    #DEFRAD  O = o;  M;
    #SETFIX  m;
    #MONITOR O3; N;
    #EQUATIONS  // a comment; with = signs : in it
    < R1> O2 + hv = 2 O : 1.0d-3; {one},{two}
    {2.}  O + O2 {+ N2} + M =
          O3 + M : (2 * 3.0_dp);
          O3 = PROD : 0;)");
  CHECK(species_names(model) == Names{"o3", "O", "O2", "M"});
  CHECK(model.unused_species == Names{"Idle", "N2"});
  CHECK(model.species[3].fixed);
  CHECK(model.species[0].atoms == std::vector<double>{3, 0});
  CHECK(model.reactions[0].reactants == Terms{{2, 1}});
  CHECK(model.reactions[0].products == Terms{{1, 2}});
  CHECK(evaluate_formulas(model.formulas, {})[rate_nodes(model)[1]] == 6);
  CHECK(model.reactions[2].products.empty());
  CHECK(warnings.empty());
}

TEST_CASE("coefficients") {
  const auto [model, warnings, files] = load(R"(#DEFVAR A; DCB1; E2O; E;
    #EQUATIONS A + A = 0.491DCB1 + 2E2O - 0.11A + 1.5e1 DCB1 + 0 E : 1;
               1.5 A = 1.0E-3 A : 1;)");
  CHECK(model.species.size() == 4);
  CHECK(model.reactions[0].reactants == Terms{{0, 2}});
  CHECK(model.reactions[0].products == Terms{{1, 0.491 + 15}, {2, 2}, {0, -0.11}});
  CHECK(model.reactions[1].forward_orders == Terms{{0, 1}});
  CHECK(model.reactions[1].products == Terms{{0, 1e-3}});
  CHECK(warnings == Names{"m.kpp:3: '1.0E-3 A' is read as the coefficient 0.001",
                          "m.kpp:3: 'A' has the coefficient 1.5 and, as in KPP, the order 1"});
}

TEST_CASE("families count the net production and loss of their members") {
  const MechanismData model = load(abc + R"(
    #FAMILIES Px : A + 2B;  Lx : A + 2B;  LC : C;
    #EQUATIONS A = B : 1;  B = 0.5 A - B + C : 1;  A = 0.2 A + 0.4 B : 1;)")
                                  .data;
  CHECK(species_names(model) == Names{"A", "B", "C", "Px", "Lx"});
  CHECK(model.unused_species == Names{"LC"});
  CHECK(model.reactions[0].products.back() == Term{3, 1});
  CHECK(model.reactions[1].products.back() == Term{4, 1.5});
  CHECK(model.reactions[2].products.size() == 2);
}

TEST_CASE("initial values") {
  const std::string start = "#DEFVAR A; B; #DEFFIX M; #EQUATIONS A + M = B : 1;\n";
  const auto values = [&](const std::string& rest) {
    std::vector<std::optional<double>> all(3);
    std::ranges::transform(load(start + rest).data.species, all.begin(),
                           &Species::initial_concentration);
    return all;
  };
  using List = std::vector<std::optional<double>>;
  CHECK(values("") == List(3));
  CHECK(values("#INITVALUES a = 2; CFACTOR = 1.D1;") == List{20, 0, {}});
  CHECK(values("#INITVALUES A = 2.5d1; B = 1.0_dp;") == List{25, 1, {}});
  CHECK(values("#INITVALUES A = 2; ALl_SPEC = 3;") == List{2, 3, 3});
  CHECK(values("#INITVALUES FIX_SPEC = 3; CFACTOR = 2;" +
               block("F90_INIT", "C(ind_B) = 4 * CFACTOR")) == List{0, 8, 6});
}

TEST_CASE("includes") {
  ScratchFolder folder;
  folder.write("m.def", "#include .\\parts\\m.spc\n#INCLUDE parts/m.eqn {comment}");
  folder.write("parts/m.spc", "#include elements\n#DEFVAR A = he; B = Xx;");
  folder.write("parts/elements.kpp", "#ATOMS He;");
  folder.write("parts/m.eqn", "#CHECKALL #EQUATIONS\nA = 2A + B : 1;");
  const auto [model, warnings, files] = read_mechanism(folder.write("main.kpp", "#MODEL m"));
  CHECK(model.elements[0].symbol == "He");
  CHECK(files.size() == 5);
  REQUIRE(warnings.size() == 3);
  CHECK(warnings[0].ends_with("m.spc:2: the atom 'Xx' is not in #ATOMS"));
  CHECK(warnings[1].ends_with("m.eqn:2: #CHECK: 1 He on the left, but 2 on the right"));

  CHECK_THROWS_AS(read_mechanism(folder.write("loop.kpp", "#INCLUDE loop.kpp")), Error);
  for (int i = 0; i < 20; ++i) folder.write(std::to_string(i), "#INCLUDE " + std::to_string(i + 1));
  CHECK(error_of("#INCLUDE \"" + folder.path("0") + "\"").find("16 deep") != std::string::npos);
}

TEST_CASE("expressions follow Fortran") {
  const Values x{{"x", 3}};
  CHECK(coefficient(with_rate("10 + -X**2"), x) == 1);
  CHECK(coefficient(with_rate("x**-2.6*2"), x) == about(2 * std::pow(3, -2.6)));
  CHECK(coefficient(with_rate("2**x**2 / x / 2"), x) == about(512.0 / 6));
  CHECK(coefficient(with_rate("(1 - x)**2.0 * (1 - x)**(-4)"), x) == 0.25);
  CHECK(coefficient(with_rate("MAX(1., x, 2.) * min(x, 2) * DLOG10(1.0 D3)"), x) == about(18));
  CHECK(coefficient(with_rate("SQRT(ABS(-x)) * cos(x) * TAN(REAL(x, dp))"), x) ==
        about(std::sqrt(3) * std::sin(3)));
  CHECK(coefficient(with_rate("C(ind_b) * (C(ind_C) - C( ind_A ))")) == 6);
  CHECK(coefficient(with_rate("7 / 2 + 1 / 2.")) == 3.5);
  CHECK(load(with_rate("7 / 2")).warnings.size() == 1);
  CHECK(coefficient(with_rate("2 * RCONST(3)", "B = A : x; C = A : 5 * RCONST(2);"), x) == 30);
}

TEST_CASE("the standard rate laws") {
  constexpr double t = 250;
  constexpr double air = 2e19;
  const auto k = [&](const std::string& rate) {
    return coefficient(with_rate(rate, "#INITVALUES CFACTOR = 2e13;"), {{"TEMP", t}});
  };
  const auto arr = [&](double a, double b, double c = 0) {
    return a * std::exp(-b / t) * std::pow(t / 300, c);
  };
  const auto falloff = [](double low, double high, double width) {
    return low / (1 + low / high) *
           std::pow(0.6, 1 / (1 + std::pow(std::log10(low / high) / width, 2)));
  };
  CHECK(k("ARR_abc(2, 500, -1.5)") == about(arr(2, 500, -1.5)));
  CHECK(k("ARR_ab(2, 500) + ARR_ac(3, 2)") == about(arr(2, 500) + arr(3, 0, 2)));
  CHECK(k("ARR2(2, 500)") == about(arr(2, -500)));
  CHECK(k("EP3(1e-33, -600, 2.59e-54, -3180)") ==
        about(arr(1e-33, -600) + arr(2.59e-54, -3180) * air));
  CHECK(k("EP2(1e-15, -700, 4e-16, -1400, 2e-33, -725)") ==
        about(arr(1e-15, -700) + 1 / (1 / (arr(2e-33, -725) * air) + 1 / arr(4e-16, -1400))));
  const double low = arr(1e-30, 0, -3) * air;
  const double high = arr(1e-11, 0, -0.5);
  CHECK(k("FALL(1e-30, 0, -3, 1e-11, 0, -0.5, 0.6)") == about(falloff(low, high, 1)));
  CHECK(k("k_3rd(temp, 2e19, 1e-30, 3, 1e-11, 0.5, 0.6)") == about(falloff(low, high, 1)));
  CHECK(k("k_3rd_iupac(temp, 2e19, 1e-30, 3, 1e-11, 0.5, 0.6)") ==
        about(falloff(low, high, 0.75 - 1.27 * std::log10(0.6))));
  CHECK(k("k3rd_jpl(2e19, 1e-30, 3, 1e-11, 0.5, 0.6)") == about(falloff(low, high, 1)));
  CHECK(k("k3rd_iupac(2e19, 1e-30, 3, 1e-11, 0.5, 0.6)") ==
        about(falloff(low, high, 0.75 - 1.27 * std::log10(0.6))));
  const double joined = falloff(2e-11 * std::pow(298 / t, 3), 1e-11, 1);
  CHECK(k("SUM([1, 2] * k3rd_jpl_activation(2e19, 1e-30, 3, 1e-11, 0, 1e-12, 90))") ==
        about(joined + 2 * arr(1e-12, 90) * (1 - joined / 1e-11)));
  CHECK(k("k_arr(2, 500, temp)") == about(2 * std::exp(500 * (1 / t - 3.354e-3))));
  CHECK(coefficient(with_rate("ARR(1, 2, 3)"), {{"k(1)", 7}}) == 7);
}

TEST_CASE("what the files do not give must be supplied") {
  const MechanismData model = load(with_rate("J( 4 ) * j(Pj_no2) * PHOTOL(2) * Met%RH", R"(
    A = B : C_M * ARR2(1, 2, TEMP);
    A = B : Uptake(MW(ind_X), .TRUE., State) + Other;
    A = B : Uptake(State);
    A = B : 0 * SUN;)"))
                                  .data;
  CHECK(must_supply(model) ==
        Names{"J(4)", "J(Pj_no2)", "Met%RH", "PHOTOL(2)", "k(2)", "k(3)", "k(4)"});
  CHECK(std::ranges::count(model.formulas.parameters, "SUN", &Parameter::name));
  CHECK_FALSE(std::ranges::count(model.formulas.parameters, "C_M", &Parameter::name));
}

TEST_CASE("equal subexpressions and sums of concentrations are single nodes") {
  const Formulas formulas =
      load(with_rate("2 * EXP(-5 / TEMP) * RO2", "A = B : ARR_ab(3, 5) * (C(ind_C) + C(ind_B));") +
           block("F90_RCONST", "RO2 = & ! peroxy radicals\n\n  C(ind_B) + &\n  & C(ind_C )"))
          .data.formulas;
  CHECK(std::ranges::count(formulas.nodes, Operation::exp, &FormulaNode::operation) == 1);
  CHECK(formulas.concentration_sums == std::vector<Terms>{{{1, 1}, {2, 1}}});
}

TEST_CASE("assignments are evaluated in order, and a supplied value overrides them") {
  const std::string model = with_rate("K1 + K2") + block("F90_INIT", "T0 = 100\nTEMP = 3 * T0") +
                            block("F90_RCONST", "USE m\nK0 = TEMP; K1 = K0 * M") +
                            block("f90_rconst", "k0 = k0 + 1\nK2 = K0");
  CHECK(must_supply(load(model).data) == Names{"M"});
  CHECK(coefficient(model, {{"M", 2}}) == 901);
  CHECK(coefficient(model, {{"M", 2}, {"temp", 10}}) == 31);
  CHECK(coefficient(model, {{"K1", 5}}) == 306);
}

TEST_CASE("a file of constants may be a whole module") {
  const std::string model = with_rate("J(J_NO2) * KRO2") +
                            block("F90_RCONST", "RO2 = C(ind_B) + C(ind_C)\nCALL define()");
  CHECK(coefficient(model, {{"zenith", 0}}, R"(
    MODULE constants
      REAL(dp), PARAMETER :: half = 0.5_dp, scale = 4 * half
      REAL(dp) :: KRO2, J(34)
    CONTAINS
      SUBROUTINE define()
        KRO2 = scale * RO2
        J(J_NO2) = half * COS(zenith)
      END SUBROUTINE define
      PURE REAL(dp) FUNCTION other(x)
        KRO2 = x
      END FUNCTION
    END MODULE)") == 6);
}

TEST_CASE("a fault is named with its line") {
  const std::string deep = std::string(300, '(') + "1" + std::string(300, ')');
  const std::pair<std::string, std::string> faults[] = {
      {"#DEFVAR CH3O2;\n#EQUATIONS CH302 = A : 1;", "3: unknown species 'CH302'; did you mean"},
      {"#EQUATIONS A = B : f(1, 2)\nB = C : 2;", "2: the rate runs on into another equation"},
      {"#EQUATIONS A = B : 1", "2: this statement does not end with ';'"},
      {"#EQUATIONS A B = C : 1;", "2: expected '+' or ';' before 'B'"},
      {"#EQUATIONS A = yield*B : 1;", "2: the symbolic coefficient 'yield*' is not supported"},
      {"#EQUATIONS A = B : 1,5e-3;", "2: expected an operator at ',5e-3'"},
      {"#EQUATIONS A = B : 1 5;", "2: expected an operator at '5'"},
      {"#EQUATIONS A = B : EXP(1;", "2: a bracket is never closed"},
      {"#EQUATIONS A = B : 1. / 0;", "2: the rate is not a finite number"},
      {"#EQUATIONS A = B : 2 * RCONST(1);",
       "2: this rate cannot be worked out: it depends on its own"},
      {"#EQUATIONS A = B : RCONST(2);", "2: RCONST(2): the elements are numbered from 1 to 1"},
      {"#EQUATIONS A = B : " + deep + ";", "2: the expression is nested past the limit of 200"},
      {"#EQUATION A = B : 1;", "2: unknown command #EQUATION; did you mean 'EQUATIONS'?"},
      {"#FIXED", "2: unknown command #FIXED"},
      {"#LUMP A + B : C;", "2: #LUMP is not supported"},
      {"#DEFFIX a;", "2: 'a' is declared both variable and fixed"},
      {"#FAMILIES Ox : A;", "2: a family's name starts with P"},
      {"#INCLUDE absent.eqn", "2: there is no file 'absent.eqn' to include"},
      {"\n{ never closed", "3: a '{' is never closed"},
      {"#INLINE F90_INIT\nTEMP = 1", "2: this #INLINE has no #ENDINLINE"},
      {"", " there are no #EQUATIONS"},
  };
  for (const auto& [text, message] : faults) {
    const std::string expected = "m.kpp:" + message;
    CHECK(error_of(abc + text).substr(0, expected.size()) == expected);
  }
  CHECK(error_of(abc + "#EQUATIONS X = A : 1;\nY = A : 1;").find("m.kpp:3") != std::string::npos);
}

}  // namespace
}  // namespace kindling::kpp_inputs
