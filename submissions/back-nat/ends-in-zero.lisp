; Sample written for this project. Fault: back-nat-sub leaves zeros at the end of its result.
; karatsuba tidies its own differences.
(in-package "ACL2S")
(include-book "acl2s/ccg/ccg" :dir :system :ttags ((:ccg)) :load-compiled-file nil)
(acl2s-defaults :set testing-enabled t)
(set-defunc-termination-strictp nil)
:set-guard-checking :all

(defdata digit (range integer (0 <= _ < 10)))
(defdata top-digit (enum '(1 2 3 4 5 6 7 8 9)))
(defdata digits (listof digit))
(defdata positive-back-nat (oneof (list top-digit) (cons digit positive-back-nat)))
(defdata back-nat (oneof nil positive-back-nat))
(defdata-subtype back-nat digits)

(definec tidy (x :digits) :back-nat
  (if (back-natp x) x (tidy (rev (tail (rev x))))))

(definec nat-to-back-nat (n :nat) :back-nat
  (match n
    (0 nil)
    (:digit (list n))
    (& (cons (mod n 10) (nat-to-back-nat (floor n 10))))))

(definec back-nat-to-nat (x :back-nat) :nat
  (match x
    (nil 0)
    ((d . higher) (+ d (* 10 (back-nat-to-nat higher))))))

(check= (nat-to-back-nat 1234) '(4 3 2 1))
(test? (implies (natp n) (== (back-nat-to-nat (nat-to-back-nat n)) n)))

(definec lowest (x :digits) :digit
  (if (lendp x) 0 (head x)))

(definec add-carrying (x y :digits carry :nat) :digits
  (if (^ (lendp x) (lendp y))
      (nat-to-back-nat carry)
    (let ((sum (+ (lowest x) (lowest y) carry)))
      (cons (mod sum 10) (add-carrying (cdr x) (cdr y) (floor sum 10))))))

(definec add-back-nat (x :back-nat y :back-nat) :back-nat
  (add-carrying x y 0))

(defunc sub-borrowing (x y borrow)
  :input-contract (and (digitsp x) (digitsp y) (bitp borrow))
  :output-contract (digitsp (sub-borrowing x y borrow))
  (if (lendp x)
      nil
    (let ((rest (- (head x) (+ (lowest y) borrow))))
      (cons (mod rest 10) (sub-borrowing (tail x) (cdr y) (if (< rest 0) 1 0))))))

(definec back-nat-sub (x :back-nat y :back-nat) :back-nat
  :ic (>= (back-nat-to-nat x) (back-nat-to-nat y))
  "The difference, which must not be negative."
  (sub-borrowing x y 0))

(definec backnat-expt (x :back-nat n :nat) :back-nat
  (if (v (lendp x) (== n 0)) x (cons 0 (backnat-expt x (1- n)))))

(definec low-half (x :back-nat m :nat) :back-nat
  (tidy (take (min m (llen x)) x)))

(definec karatsuba (x :back-nat y :back-nat) :back-nat
  :skip-tests t
  (declare (xargs :consider-only-ccms ((+ (back-nat-to-nat x) (back-nat-to-nat y)))))
  (if (^ (< (llen x) 2) (< (llen y) 2))
      (nat-to-back-nat (* (lowest x) (lowest y)))
    (let* ((m (floor (max (llen x) (llen y)) 2))
           (x0 (low-half x m)) (x1 (nthcdr m x))
           (y0 (low-half y m)) (y1 (nthcdr m y)))
      (add-back-nat
       (add-back-nat (backnat-expt (karatsuba x1 y1) (* 2 m)) (karatsuba x0 y0))
       (backnat-expt (tidy (back-nat-sub (karatsuba (add-back-nat x0 x1) (add-back-nat y0 y1))
                                         (add-back-nat (karatsuba x1 y1) (karatsuba x0 y0))))
                     m)))))

(property (x :back-nat y :back-nat)
  (== (back-nat-to-nat (add-back-nat x y)) (+ (back-nat-to-nat x) (back-nat-to-nat y))))

(defthm karatsuba-multiplies
  (implies (and (back-natp x) (back-natp y))
           (equal (back-nat-to-nat (karatsuba x y)) (* (back-nat-to-nat x) (back-nat-to-nat y))))
  :hints (("Goal" :in-theory (enable acl2s::karatsuba cgen::no-such-rule))))
