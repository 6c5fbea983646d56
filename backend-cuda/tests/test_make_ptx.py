import unittest

from make_ptx import same_code

KERNEL = """.visible .entry shift()
{
  .reg .f64 %fd<9>;
  mov.u32 %r1, %tid.x;
  mov.f64 %fd7, 0d3FF0000000000000;
  ld.global.f64 %fd2, [%rd1];
  sub.rn.f64 %fd3, %fd2, %fd7;
}
"""


class SameCodeTest(unittest.TestCase):
    def test_a_register_may_have_another_number_in_one_kernel(self):
        self.assertTrue(same_code(KERNEL + KERNEL, KERNEL + KERNEL.replace("%fd7", "%fd6")))

    def test_any_other_change_counts(self):
        for old, new in [
            ("sub.rn", "add.rn"),
            ("%fd2, %fd7", "%fd7, %fd2"),
            ("%fd7", "%fd2"),
            ("mov.f64 %fd7", "mov.f64 %fd6"),
            ("%rd1", "%r2"),
            ("0d3FF", "0dBFF"),
            ("%tid.x", "%tid.y"),
            ("%fd<9>", "%fd<3>"),
            ("}\n", "}\n" + KERNEL),
        ]:
            with self.subTest(new):
                self.assertFalse(same_code(KERNEL, KERNEL.replace(old, new)))
