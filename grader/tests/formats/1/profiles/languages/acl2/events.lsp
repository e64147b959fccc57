; Reads the student's file, and gives ACL2 its definitions. Theorems, tests and books are passed
; over. The first fault ends the program, with its line.
(in-package "ACL2")

(defparameter *grader--functions*
  '(defun defund defn defnd defun$ defun-inline defund-inline defun-notinline define definec definecd defunc defuncd))
(defparameter *grader--macros* '(defmacro defabbrev))
(defparameter *grader--wrappers*
  '(progn encapsulate local skip-proofs with-output with-prover-step-limit with-prover-time-limit))
(defparameter *grader--others* (append '(defconst defdata mutual-recursion) *grader--wrappers*))

(defvar *grader--renamed* nil "Pairs of a name that ACL2 has taken, and the one used in its place.")

(defun grader--fail (line message)
  (format t "~&student.lisp:~d: ~a~%" line message)
  (finish-output)
  (exit-lisp 1))

(defun grader--submit (event)
  "Returns nil, or what ACL2 has against the event."
  (let* ((said (make-string-output-stream))
         (console (get *standard-co* *open-output-channel-key*)))
    (setf (get *standard-co* *open-output-channel-key*) said)
    (f-put-global 'grader--admitted nil *the-live-state*)
    (unwind-protect
        (eval `(ld '(,(sublis *grader--renamed* event) (assign grader--admitted t))
                   :ld-error-action :return :ld-verbose nil :ld-prompt nil :ld-post-eval-print nil))
      (setf (get *standard-co* *open-output-channel-key*) console))
    (unless (f-get-global 'grader--admitted *the-live-state*)
      (let* ((text (get-output-stream-string said))
             (end (search "ACL2 Error [Failure]" text)))
        (string-trim '(#\Newline #\Space) (subseq text 0 end))))))

(defun grader--next-form (text at)
  "Where the next form begins, after white space, comments and stray parentheses."
  (loop while (< at (length text))
        do (cond ((or (char<= (char text at) #\Space) (char= (char text at) #\))) (incf at))
                 ((char= (char text at) #\;) (setq at (or (position #\Newline text :start at) (length text))))
                 ((grader--looking-at "#|" text at)
                  (loop with depth = 0
                        do (cond ((grader--looking-at "#|" text at) (incf depth) (incf at 2))
                                 ((grader--looking-at "|#" text at) (decf depth) (incf at 2))
                                 (t (incf at)))
                        until (or (zerop depth) (>= at (length text)))))
                 (t (return at)))))

(defun grader--looking-at (mark text at)
  (string= mark text :start2 at :end2 (min (length text) (+ at (length mark)))))

(defun grader--forms (text)
  "Each form that may define something, after its line. The others need not even be readable."
  (let ((*readtable* *acl2-readtable*)
        (*read-eval* nil)
        (wanted (append *grader--functions* *grader--macros* *grader--others*)))
    (loop with end = 0 with line = 1 with counted = 0
          for start = (grader--next-form text end)
          while start
          do (incf line (count #\Newline text :start counted :end start))
             (setq counted start
                   end (or (ignore-errors
                            (let ((*read-suppress* t)) (nth-value 1 (read-from-string text t nil :start start))))
                           (grader--fail line "a parenthesis or a string that opens here is never closed")))
          when (and (char= (char text start) #\()
                    (member (ignore-errors (read-from-string text t nil :start (1+ start))) wanted))
          collect (let ((form (handler-case (read-from-string text t nil :start start)
                                (error (cause) (grader--fail line (format nil "it cannot be read: ~a" cause))))))
                    (when (and (member (car form) *grader--macros*) (consp (cdr form)))
                      (push (cadr form) wanted))
                    (cons line form)))))

(defun grader--defun (form)
  "The function without its types, contracts, declarations and documentation."
  (let* ((typed (member (car form) '(definec definecd)))
         (rest (if typed (cddddr form) (cdddr form)))
         (formals (loop for formal in (caddr form)
                        unless (keywordp formal)
                        collect (if (and (consp formal) (eq (car form) 'define)) (car formal) formal)))
         (body (loop while (and rest (not (eq (car rest) '///)))
                     for part = (pop rest)
                     if (and rest (keywordp part)) do (pop rest)
                     else unless (or (and rest (stringp part)) (and (consp part) (eq (car part) 'declare)))
                     collect part)))
    `(defun ,(cadr form) ,formals ,@body)))

(defun grader--events (form)
  "The plain ACL2 events that a form comes to."
  (cond ((atom form) nil)
        ((member (car form) *grader--functions*) (list (or (ignore-errors (grader--defun form)) form)))
        ((eq (car form) 'mutual-recursion) `((mutual-recursion ,@(mapcan #'grader--events (cdr form)))))
        ((member (car form) *grader--wrappers*) (mapcan #'grader--events (cdr form)))
        ((member (car form) '(defconst defmacro defabbrev)) (list form))))

(defun grader--names (event)
  (if (eq (car event) 'mutual-recursion) (mapcar #'cadr (cdr event)) (list (cadr event))))

(defun grader--rename (names)
  "ACL2s has a package of its own, so it leaves free many a name that ACL2 uses inside."
  (loop for name in names
        when (and (symbolp name)
                  (not (new-namep name (w *the-live-state*)))
                  (not (member name *common-lisp-symbols-from-main-lisp-package*)))
        do (push (cons name (grader--suffixed name "{OWN}")) *grader--renamed*)))

(defun grader--defined (form)
  (ignore-errors
   (mapcan #'grader--names
           (if (eq (car form) 'defdata) (list (grader--defdata form)) (grader--events form)))))

(defun grader--contents (file)
  (with-open-file (in file)
    (with-output-to-string (out)
      (loop for line = (read-line in nil) while line
            do (write-line (remove (code-char 13) line) out)))))

(defun grader--load (file)
  (let* ((forms (grader--forms (grader--contents file)))
         (own (loop for (nil . form) in forms append (grader--defined form)))
         (library (remove-if (lambda (event) (member (cadr event) own)) *grader--library*)))
    (grader--rename (mapcar #'cadr library))
    (let ((fault (grader--submit `(progn ,@library))))
      (when fault (format t "~a~%" fault) (exit-lisp 1)))
    (grader--rename own)
    (loop for (line . form) in forms
          do (cond ((eq (car form) 'defdata)
                    ; A type that is not understood matters only to code that calls its recogniser.
                    (ignore-errors (grader--submit (grader--defdata form))))
                   ; The file's own macro may stand for a definition, or for a theorem.
                   ((member (car form) own) (ignore-errors (grader--submit `(progn ,form))))
                   (t (let ((fault (handler-case (some #'grader--submit (grader--events form))
                                     (error (cause) (princ-to-string cause)))))
                        (when fault (grader--fail line fault))))))))
