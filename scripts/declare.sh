# Writes the declarations that C++, C and Fortran share, from the tables in declarations/.
source scripts/common.bash
need python3
python3 -B -m declarations "$@"
