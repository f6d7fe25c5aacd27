max

obj:

+3.0 x0
+3.0 x1
+ [
-2.0 x2 * x2
-4.0 x2 * x3
] / 2


s.t.

c0:
+1.0 x0
+1.0 x2
<= 4.0
c1:
+1.0 x1
+1.0 x2
<= 4.0
c2:
+1.0 x2
-1.0 x3
+1.0 x4
= 1e-7


bounds

+0.0 <=  x0 <= +4.0
+0.0 <=  x1 <= +4.0
-inf <=  x2 <= +inf
-1.0 <=  x4 <= +inf


binary

 x3


general

 x4
end
