(defun total (numbers)
  (if (endp numbers) 0 (+ (car numbers) (total (cdr numbers)))))
