; Sample written for this project. Fault: backnat-expt stops at 1, so never for n = 0.
(in-package "ACL2")
(include-book "arithmetic-5/top" :dir :system)

; Puts a digit below a Back-Nat without ever making (0).
(defun push-digit (d x)
  (if (and (endp x) (equal d 0)) nil (cons d x)))

(defun nat-to-back-nat (n)
  (declare (xargs :guard (natp n) :measure (nfix n)))
  (if (zp n) nil (cons (mod n 10) (nat-to-back-nat (floor n 10)))))

(DEFUN BACK-NAT-TO-NAT (X)
  (IF (ENDP X) 0 (+ (CAR X) (* 10 (BACK-NAT-TO-NAT (CDR X))))))

#| In the logic (car nil) counts as 0, so the shorter list needs no case of its own. |#
(defun combine (x y sign carry)
  (declare (xargs :measure (+ (len x) (len y))))
  (if (and (endp x) (endp y))
      (nat-to-back-nat carry)
    (let ((column (+ (car x) (* sign (car y)) carry)))
      (push-digit (mod column 10) (combine (cdr x) (cdr y) sign (floor column 10))))))

(defun add-back-nat (x y) (combine x y 1 0))
(defun back-nat-sub (x y) (combine x y -1 0))

(defun backnat-expt (x n)
  (push-digit 0 (if (equal n 1) x (backnat-expt x (- n 1)))))

(defun low-digits (x n)
  (if (or (zp n) (endp x)) nil (push-digit (car x) (low-digits (cdr x) (- n 1)))))

(defun karatsuba (x y)
  (declare (xargs :mode :program))
  (cond ((endp (cdr x)) (combine nil y (car x) 0))
        ((endp (cdr y)) (combine nil x (car y) 0))
        (t (let* ((m (floor (max (len x) (len y)) 2))
                  (x0 (low-digits x m)) (x1 (nthcdr m x))
                  (y0 (low-digits y m)) (y1 (nthcdr m y))
                  (low (karatsuba x0 y0))
                  (high (karatsuba x1 y1))
                  (middle (back-nat-sub (karatsuba (add-back-nat x0 x1) (add-back-nat y0 y1))
                                        (add-back-nat low high))))
             (add-back-nat low (backnat-expt (add-back-nat middle (backnat-expt high m)) m))))))

(defthm round-trip
  (implies (natp n) (equal (back-nat-to-nat (nat-to-back-nat n)) n)))

(karatsuba '(4 3 2 1) '(8 7 6 5))
