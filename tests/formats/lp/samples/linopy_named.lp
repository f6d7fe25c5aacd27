max

obj:

+3.0 x(ab)#0
+3.0 x(c)#1
+ [
-2.0 y#2 * y#2
-4.0 y#2 * b#3
] / 2


s.t.

cap(ab)#0:
+1.0 x(ab)#0
+1.0 y#2
<= 4.0
cap(c)#1:
+1.0 x(c)#1
+1.0 y#2
<= 4.0
con0#2:
+1.0 y#2
-1.0 b#3
+1.0 i#4
= 1e-7


bounds

+0.0 <=  x(ab)#0 <= +4.0
+0.0 <=  x(c)#1 <= +4.0
-inf <=  y#2 <= +inf
-1.0 <=  i#4 <= +inf


binary

 b#3


general

 i#4
end
