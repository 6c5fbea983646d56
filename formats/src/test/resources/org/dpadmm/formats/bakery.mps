* A small blend
NAME          Café mix
OBJSENSE
    MAX
ROWS
 N  profit
 L  oven 1
 G  crème
 E  mix
COLUMNS
    bread     profit             1.5   oven 1             2.0
    bread     mix                1.0
    éclair 2  profit          2500.5   crème              1.0
    éclair 2  mix               -1.0
RHS
    rhs       profit            -4.0   oven 1            12.5
    rhs       crème              0.5
RANGES
    rng       mix               -2.0
BOUNDS
 UP bnd       bread              4.0
 MI bnd       éclair 2
QUADOBJ
    bread     bread             -2.0
    bread     éclair 2           0.5
ENDATA
