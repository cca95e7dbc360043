// A KPP model's Fortran means what a compiler would make of it, or is left to be supplied.
#include <fmt/format.h>

#include <random>

#include "formats/kpp_inputs.hpp"

namespace kindling::kpp_inputs {
namespace {

// K after this code, with the module below, at TEMP = 250 and X = 3.
double value_after(const std::string& code, const std::string& constants = "") {
  return coefficient(with_rate("K + 0 * X + 0 * TEMP") + block("F90_RCONST", code),
                     {{"TEMP", 250}, {"X", 3}}, constants);
}

const std::string laws = R"(
MODULE laws
  USE m_Global, ONLY: T => TEMP
  IMPLICIT NONE
  PRIVATE :: hidden
  INTEGER, PARAMETER :: half_of_five = 5 / 2
  REAL(dp) :: shared = 7, hidden = 11
  INTERFACE twice
    MODULE PROCEDURE twice_real, twice_whole
  END INTERFACE
CONTAINS
  SUBROUTINE warm(factor, result)
    REAL(dp), INTENT(IN) :: factor
    REAL(dp), INTENT(OUT) :: result
    REAL(dp) :: K  ! not the caller's
    K = 1000
    result = factor * T
    shared = hidden
  END SUBROUTINE
  PURE REAL(dp) FUNCTION clipped(x, top)
    REAL(dp) :: x
    REAL(dp), OPTIONAL :: top
    clipped = x
    IF (.NOT. PRESENT(top)) RETURN
    IF (x > top) THEN
      clipped = top
      RETURN
    END IF
    clipped = -x
  END FUNCTION
  RECURSIVE FUNCTION factorial(n) RESULT(f)
    INTEGER :: n, f
    f = 1
    IF (n > 1) f = n * factorial(n - 1)
  END FUNCTION
  SUBROUTINE double_all(n, values)
    INTEGER :: n
    REAL(dp) :: values(0:n - 1)
    values = 2 * values + values(0)
  END SUBROUTINE
  REAL FUNCTION twice_real(x)
    REAL :: x
    twice_real = 2 * x
  END FUNCTION
  INTEGER FUNCTION twice_whole(n)
    INTEGER :: n
    twice_whole = -2 * n
  END FUNCTION
  REAL(dp) FUNCTION ARR2(a, b)
    REAL(dp) :: a, b
    ARR2 = a + b
  END FUNCTION
END MODULE)";

TEST_CASE("calls, arguments and scopes") {
  const std::pair<const char*, double> cases[] = {
      {"K = 1\nCALL warm(X, K)", 750},
      {"K = shared", 7},
      {"CALL warm(result = Z, factor = 2.)\nK = Z + shared", 511},
      {"K = clipped(X) + clipped(X, 2.) + clipped(X, top = 5.)", 2},
      {"K = factorial(2 + half_of_five)", 24},
      {"REAL :: v(3)\nv = [1., X, 5.]\nCALL double_all(2, v)\nK = SUM(v)", 15},
      {"K = twice(X) + 100 * twice(1)", -194},
      {"K = ARR2(1., X)", 4},
      {"USE laws, ONLY: mine => shared\nshared = 1\nK = mine + shared", 8},
      {"hidden = 1\nCALL warm(1., Z)\nK = shared + hidden", 12},
  };
  for (const auto& one : cases) {
    CAPTURE(one.first);
    const auto& [code, expected] = one;
    CHECK(value_after(code, laws) == expected);
  }
}

TEST_CASE("conditions, loops and whole numbers") {
  const std::pair<const char*, double> cases[] = {
      {"IF (X < 2) THEN\nK = 1\nELSEIF (X.LE.3.AND.TEMP /= 0) THEN\nK = 2\nELSE\nK = 3\nENDIF", 2},
      {"IF (X > 5) K = LOG(-X)\nIF (.NOT. X > 5) K = 4", 4},
      {"SELECT CASE (NINT(X))\nCASE DEFAULT\nK = 1\nCASE (:1, 3)\nK = 2\nEND SELECT", 2},
      {"K = 0\nDO i = 1, 9, 2\nIF (i == 3) CYCLE\nIF (i > 2 * X) EXIT\nK = K + i\nEND DO", 6},
      {"K = 0\nouter: DO i = 1, 3\nDO l = 1, 3\nIF (l > X - i) CYCLE outer\nK = K + "
       "1\nENDDO\nENDDO outer",
       3},
      {"INTEGER :: n\nn = 1\nDO WHILE (n < 20)\nn = 3 * n\nEND DO\nK = n", 27},
      {"INTEGER :: n\nn = -X - 0.5\nK = n / 2 + MOD(n, 2) + MODULO(n, 5) + 2**(-1)", 0},
      {"K = INT(TEMP / 100) + FLOOR(-X / 2) + CEILING(X / 2) + SIGN(X, -1.)", -1},
      {"REAL :: J(4)\nINTEGER, PARAMETER :: no2 = 4\nJ = X\nJ(no2) = 1\nJ(2:4) = J(2:4) / 2\nK = "
       "J(4) + J(1)",
       3.5},
      {"K = 0\nDO i = 1, NVAR\nK = K + C(i)\nEND DO\nIF (ind_B > 0) K = K + Y(ind_B)", 9},
      {"K = 2 * LATER\nLATER = X", 6},
      {"LOGICAL :: first = .TRUE.\nIF (first) K = X\nfirst = .FALSE.", 3},
      {"K = 1 ! 'a\nPRINT *, 'K = 2; !'; K = K + &\n ! note\n & 1", 2},
  };
  for (const auto& one : cases) {
    CAPTURE(one.first);
    const auto& [code, expected] = one;
    CHECK(value_after(code) == expected);
  }
  CHECK(value_after("K = ACOS(1 / X) + ATAN2(X, -1.) + TANH(X)") ==
        about(std::acos(1 / 3.0) + std::atan2(3, -1) + std::tanh(3)));
}

const std::string subtleties = R"(
MODULE subtleties
  PARAMETER (n_layers = 7)
CONTAINS
  REAL FUNCTION outer(a, b)
    REAL, OPTIONAL :: b
    outer = inner(a, b)
  END FUNCTION
  REAL FUNCTION inner(a, b)
    REAL, OPTIONAL :: b
    inner = a
    IF (PRESENT(b)) inner = a + 10 * b
  END FUNCTION
  REAL FUNCTION named(a, label)
    CHARACTER(*), OPTIONAL :: label
    named = MERGE(a, -a, PRESENT(label))
  END FUNCTION
  REAL FUNCTION host(a)
    total = a
    CALL add()
    host = total
  CONTAINS
    SUBROUTINE add()
      total = total + 1
    END SUBROUTINE
  END FUNCTION
  REAL FUNCTION spoil(v)
    REAL :: v(0:*)
    v(1) = 9
    spoil = v(0)
  END FUNCTION
END MODULE)";

// gfortran gives these values.
TEST_CASE("optional arguments, implicit names, shared arrays and exact logarithms") {
  const std::pair<const char*, double> cases[] = {
      {"K = outer(X) + 100 * outer(X, 1.)", 1303},
      {"K = named(X) + 10 * named(X, 'a')", 27},
      {"K = host(X)", 4},
      {"K = n_layers / 2", 3},
      {"REAL :: v(3)\nv = [X, 2., 5.]\nK = spoil(v)\nK = 100 * K + v(2)", 309},
      {"K = FLOOR(LOG10(4 * TEMP)) + 10 * INT(LOG10(1000.))", 33},
      {"K = INT(10.**X) + INT(2.**X) + INT((X + 2)**X)", 1133},
      {"K = EXP(LOG(X - 3)) + 1 / EXP(300 * X)", 0},
  };
  for (const auto& one : cases) {
    CAPTURE(one.first);
    const auto& [code, expected] = one;
    CHECK(value_after(code, subtleties) == expected);
  }
}

TEST_CASE("whole powers and logarithms are exact in every lane") {
  for (int n = 0; n <= 12; ++n) {
    CAPTURE(n);
    const double power = std::round(std::pow(10, n));
    CHECK(coefficient(with_rate("FLOOR(LOG10(X))"), {{"X", power}}) == n);
    CHECK(coefficient(with_rate("CEILING(LOG10(X))"), {{"X", power}}) == n);
    CHECK(coefficient(with_rate("AINT(10.**X)"), {{"X", n}}) == power);
    CHECK(coefficient(with_rate("FLOOR(LOG10(X))"), {{"X", power * (1 - 1e-11)}}) == n - 1);
  }
}

TEST_CASE("a rate without a value is not a number") {
  for (const char* rate : {"-LOG(X - 3)", "EXP(400 * X) / EXP(300 * X)", "(X - 3)**(-0.5)"}) {
    CAPTURE(rate);
    CHECK_FALSE(std::isfinite(coefficient(with_rate(rate), {{"X", 3}})));
  }
}

TEST_CASE("the MCM's photolysis is zero just after sunset, where its exponential overflows") {
  const std::string model = with_rate("1e-2 * cosx**0.244 * EXP(-0.267 * secx) * 2") +
                            block("F90_RCONST", "cosx = COS(zenith)\nsecx = 1 / cosx");
  for (const double zenith : {1.5708, 1.571, 2.0})
    CHECK(coefficient(model, {{"zenith", zenith}}) == 0);
}

TEST_CASE("what the interpreter does not follow gives no number") {
  const std::pair<const char*, const char*> cases[] = {
      {"TYPE t\nREAL :: a = 2\nEND TYPE\nTYPE(t) :: s", "K = s%a"},
      {"TYPE t\nREAL :: a\nEND TYPE\nTYPE u\nINTEGER :: a\nEND TYPE\nTYPE(u) :: s",
       "s%a = 2.5\nK = s%a"},
      {"CONTAINS\nREAL FUNCTION through(exp, a)\nthrough = exp(a)\nEND FUNCTION",
       "K = through(SQRT, 4.)"},
  };
  for (const auto& one : cases) {
    CAPTURE(one.first);
    const auto& [declarations, code] = one;
    const std::string module = fmt::format("MODULE m\n{}\nEND MODULE", declarations);
    CHECK_THROWS_AS(value_after(code, module), Error);
  }
  const std::string two_blocks = "COMMON /one/ p\nCOMMON /two/ p";
  CHECK(error_of(with_rate("p") + block("F90_GLOBAL", two_blocks)).find("a name in common") !=
        std::string::npos);
}

TEST_CASE("an array of zeros that nothing sets must be supplied") {
  const std::string model = with_rate("jx(2)") + block("F90_GLOBAL", "REAL :: jx(3) = 0");
  CHECK(must_supply(load(model).data) == Names{"jx(2)"});
  CHECK(coefficient(model, {{"jx(2)", 5}}) == 5);
  CHECK(coefficient(model + block("F90_RCONST", "jx(1) = 1")) == 0);
}

TEST_CASE("any equation's coefficient may be supplied") {
  for (const char* rate : {"2.5", "2 * X", "ARR2(1., 2.)"}) {
    CAPTURE(rate);
    CHECK(coefficient(with_rate(rate), {{"k(1)", 7}}) == 7);
  }
}

TEST_CASE("what cannot be followed is left to be supplied, with the cause") {
  const std::pair<std::string, const char*> cases[] = {
      {"J(1) = 1\nDO i = 1, n\nJ(i) = J(i) * cloud\nENDDO", "a loop whose length is not known"},
      {"J(1) = 1\nJ = J * cloud", "the size of J is not known"},
      {"J(1) = 1\n#ifdef FAST\nJ(1) = 2\n#endif", "under #if"},
      {"J(1) = lookup(z, 3)", "it calls lookup"},
      {"J(1) = 2 * J(1)", "its own value"},
      {"J(1) = 0\nCALL photolysis()", "CALL photolysis may set it"},
      {"J(1) = 0\n#include \"absent.inc\"", "absent.inc may set it"},
      {"J(1) = 0\nREAD (5, *) J", "READ is not followed"},
      {"J(1) = 0\nGO TO 10\nJ(1) = 1\n10 CONTINUE", "GOTO is not followed"},
      {"J(1) = C(2)", "the order that KPP gives the species"},
      {"IF (TIME > 5 .AND. TIME < 6) J(1) = 1", "keeps its value"},
  };
  for (const auto& one : cases) {
    CAPTURE(one.first);
    const auto& [code, cause] = one;
    const auto [model, warnings, files] = load(with_rate("J(1)") + block("F90_RCONST", code));
    CHECK(must_supply(model) == Names{"J(1)"});
    REQUIRE_FALSE(warnings.empty());
    const std::string& warning = warnings.back();
    CAPTURE(warning);
    CHECK(warning.find(cause) != std::string::npos);
  }
  // J(1) and J(J_NO2) may be one element, so neither name can stand for the value.
  const std::string aliased = block("F90_RCONST", "J(1) = 0\nJ(J_NO2) = 1");
  CHECK(must_supply(load(with_rate("J(1)") + aliased).data) == Names{"k(1)"});
}

TEST_CASE("what would change the equations, or cannot be read, is refused") {
  const std::pair<std::string, const char*> cases[] = {
      {"C(ind_B) = 2 * M", "sets C(ind_B)"},    {"IF (night) RETURN", "a RETURN here"},
      {"IF (night) THEN\nK = 1", "has no END"}, {"p => K", "is not followed"},
      {"DO\nK = 1\nEND DO", "past the limit"},
  };
  for (const auto& [code, cause] : cases) {
    const std::string error = error_of(with_rate("K") + block("F90_RCONST", code));
    CAPTURE(error);
    CHECK(error.find(cause) != std::string::npos);
  }
  const std::string endless = "FUNCTION f(x)\nf = f(x + 1)\nEND";
  CHECK(must_supply(load(with_rate("f(1.)") + block("F90_RATES", endless)).data) == Names{"k(1)"});
}

TEST_CASE("the initialisation follows what is supplied, in each language") {
  for (const std::string& code :
       {block("F90_INIT", "TEMP = 300\nK = 2 * &\nTEMP"),
        block("F77_INIT", "      TEMP = 300\nC     TEMP = 1\n      K = 2 *\n     1 TEMP"),
        block("C_INIT", "TEMP = 300; /* K = 1;\n*/ K = 2 *\nTEMP; // K = 1;"),
        block("MATLAB_INIT", "global TEMP K\nTEMP = 300 % K = 1\nK = 4 / 8 * 4 ...\n* TEMP;") +
            block("F90_INIT", "K = 1") + "#LANGUAGE Matlab"}) {
    CAPTURE(code);
    CHECK(coefficient(with_rate("K") + code) == 600);
    CHECK(coefficient(with_rate("K") + code, {{"TEMP", 10}}) == 20);
  }
  const std::string cold = with_rate("K") + block("F90_GLOBAL", "REAL :: K = 1") +
                           block("F90_RCONST", "IF (TEMP > 280) K = 2");
  CHECK(coefficient(cold, {{"TEMP", 270}}) == 1);
  CHECK(coefficient(cold, {{"TEMP", 290}}) == 2);
}

TEST_CASE("an element is supplied by its number or by its name") {
  const std::string model =
      with_rate("J(J_NO2)") + block("F90_GLOBAL", "INTEGER, PARAMETER :: J_NO2 = 4");
  CHECK(coefficient(model, {{"J(4)", 5}}) == 5);
  CHECK(coefficient(model, {{"J(J_NO2)", 6}}) == 6);
}

TEST_CASE("the MCM's older export") {
  const std::string model = "#DEFVAR = IGNORE;\n" + with_rate("K * RO2 * J(1)", "C = : 1;") +
                            block("F90_RCONST",
                                  "USE constants\nRO2 = C(ind_B)\nK = M**-1\n"
                                  "CALL mcm_constants(time, temp, M, RO2)");
  CHECK(coefficient(model, {{"M", 4}, {"J(1)", 3}}) == 1.5);
}

// Every damaged program loads or is refused. The sanitizers watch the way there.
TEST_CASE("random edits of a program do no harm") {
  const std::string whole =
      with_rate("K") + block("F90_RATES", laws) +
      block("F90_RCONST", "CALL warm(X, K)\nK = K + clipped(K, 2.) * factorial(3)");
  std::mt19937 random(1);
  int loaded = 0;
  for (int trial = 0; trial < 300; ++trial) {
    std::string text = whole;
    for (int edit = 0; edit < 3; ++edit) {
      const std::string piece = text.substr(random() % text.size(), random() % 12);
      text.replace(100 + random() % (text.size() - 120), random() % 12, piece);
    }
    loaded += error_of(text) == "no error" ? 1 : 0;
  }
  CHECK(loaded > 30);
}

}  // namespace
}  // namespace kindling::kpp_inputs
