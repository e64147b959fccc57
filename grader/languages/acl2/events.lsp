; Reads the student's file, and gives ACL2 its definitions. Theorems, tests and books are passed
; over. The first fault ends the program, with its line.
(in-package "ACL2")

(defparameter *grader--functions*
  '(defun defund defn defnd defun$ defun-inline defund-inline defun-notinline defun-no-test
    define definec definecd defunc defuncd))
(defparameter *grader--macros* '(defmacro defabbrev))
(defparameter *grader--wrappers*
  '(progn encapsulate local skip-proofs test-then-skip-proofs with-output with-prover-step-limit
    with-prover-time-limit with-time-limit))
(defparameter *grader--others* '(defconst defstobj defdata make-event grader--lost))

(defvar *grader--renamed* nil "Pairs of a name that is taken, and the one used in its place.")
(defvar *grader--library-names* nil "The graded names that only ACL2 or the library defines.")

(defun grader--fail (line message)
  (format t "~&~:[student.lisp:~d~;a provided file~*~]: ~a~%" (zerop line) line message)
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
                 ((grader--looking-at "#!" text at)
                  (setq at (or (position-if #'grader--ends-symbol text :start at) (length text))))
                 ((grader--looking-at "#|" text at)
                  (loop with depth = 0
                        do (cond ((grader--looking-at "#|" text at) (incf depth) (incf at 2))
                                 ((grader--looking-at "|#" text at) (decf depth) (incf at 2))
                                 (t (incf at)))
                        until (or (zerop depth) (>= at (length text)))))
                 (t (return at)))))

(defun grader--looking-at (mark text at)
  (string= mark text :start2 at :end2 (min (length text) (+ at (length mark)))))

(defun grader--ends-symbol (char)
  (or (char<= char #\Space) (find char "()'`,;\"#!")))

(defun grader--accept-packages (text)
  "Books define packages, and are not loaded. So each unknown package is another name for ACL2."
  (loop for at = (search "::" text) then (search "::" text :start2 (+ at 2))
        while at
        do (let* ((before (position-if #'grader--ends-symbol text :end at :from-end t))
                  (name (string-upcase (subseq text (if before (1+ before) 0) at))))
             (unless (or (string= name "") (find-package name))
               (rename-package "ACL2" "ACL2" (cons name (package-nicknames "ACL2")))))))

(defun grader--end (text start)
  (ignore-errors (let ((*read-suppress* t)) (nth-value 1 (read-from-string text t nil :start start)))))

(defun grader--read-form (text start line)
  (handler-case (read-from-string text t nil :start start)
    (error (cause) (grader--fail line (format nil "it cannot be read: ~a" cause)))))

(defun grader--forms (text)
  "Each form that may define something, after its line. The others need not even be readable.
The forms in a wrapper stand alone, so that a fault in one is reported on its own line. Those of a
mutual-recursion follow its line and name, each after its own line."
  (let ((*readtable* *acl2-readtable*)
        (*read-eval* nil)
        (wanted (append *grader--functions* *grader--macros* *grader--others*))
        (end 0) (line 1) (counted 0) forms group (group-end 0))
    (loop for start = (grader--next-form text end)
          while start
          do (incf line (count #\Newline text :start counted :end start))
             (setq counted start)
             (let ((head (and (char= (char text start) #\()
                              (ignore-errors (read-from-string text t nil :start (1+ start))))))
               (when (eq head 'mutual-recursion)
                 (setq group (list line head) group-end (or (grader--end text start) 0))
                 (push group forms))
               (setq end (cond ((member head (cons 'mutual-recursion *grader--wrappers*)) (1+ start))
                               ((grader--end text start))
                               (t (grader--fail line "a parenthesis or a string that opens here is never closed"))))
               (when (member head wanted)
                 (let ((form (if (eq head 'make-event)
                                 (ignore-errors (read-from-string text t nil :start start))
                                 (grader--read-form text start line))))
                   (when (and (member head *grader--macros*) (consp (cdr form)))
                     (push (cadr form) wanted))
                   (if (and (< start group-end) (member head *grader--functions*))
                       (nconc group (list (cons line form)))
                       (push (cons line form) forms))))))
    ; What a mutual-recursion has lost is hidden before its other members are read.
    (loop with rest = (reverse forms)
          for form = (pop rest)
          while form
          append (and (eq (cadr form) 'mutual-recursion)
                      (loop while (eq (cadr (car rest)) 'grader--lost) collect (pop rest)))
          collect form)))

(defun grader--stobjs (parts)
  "The one declaration that a function cannot do without."
  (loop for part in parts
        when (and (consp part) (eq (car part) 'declare))
        append (loop for (kind . options) in (cdr part)
                     for stobjs = (and (eq kind 'xargs) (getf options :stobjs))
                     when stobjs collect `(declare (xargs :stobjs ,stobjs)))))

(defun grader--defun (form)
  "The function without its types, contracts, declarations and documentation."
  (let* ((typed (member (car form) '(definec definecd)))
         (rest (if typed (cddddr form) (cdddr form)))
         (stobjs (grader--stobjs rest))
         (formals (loop for formal in (caddr form)
                        unless (keywordp formal)
                        collect (if (and (consp formal) (eq (car form) 'define)) (car formal) formal)))
         (body (loop while (and rest (not (eq (car rest) '///)))
                     for part = (pop rest)
                     if (and rest (keywordp part)) do (pop rest)
                     else unless (or (and rest (stringp part)) (and (consp part) (eq (car part) 'declare)))
                     collect part)))
    `(defun ,(cadr form) ,formals ,@stobjs ,@body)))

(defun grader--events (form)
  "The plain ACL2 events that a form comes to."
  (cond ((atom form) nil)
        ((member (car form) *grader--functions*) (list (or (ignore-errors (grader--defun form)) form)))
        ((eq (car form) 'mutual-recursion) `((mutual-recursion ,@(mapcan #'grader--events (cdr form)))))
        ((member (car form) *grader--wrappers*) (mapcan #'grader--events (cdr form)))
        ; An expanded definition is quoted, and lists with :or what to try if its proofs fail.
        ((member (car form) '(make-event quote :or)) (grader--events (cadr form)))
        ((member (car form) '(defconst defstobj defmacro defabbrev)) (list form))))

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

(defun grader--fault (form)
  (handler-case (some #'grader--submit (grader--events form))
    (error (cause) (princ-to-string cause))))

(defun grader--hide (name)
  "From here on, the name does not mean what it did."
  (push (cons name (gentemp (format nil "~a{OWN}" name) (find-package "ACL2"))) *grader--renamed*))

(defun grader--plain (form)
  "The form without the lines of a mutual-recursion's members."
  (if (eq (car form) 'mutual-recursion) (cons (car form) (mapcar #'cdr (cdr form))) form))

(defun grader--faulty-line (members)
  "The line of the first member of a mutual-recursion that fails though the others do nothing."
  (let ((defuns (loop for (nil . form) in members collect (car (grader--events form)))))
    (loop for (line) in members
          for tried in defuns
          when (let ((*grader--renamed* *grader--renamed*))
                 (dolist (one defuns) (grader--hide (cadr one)))
                 (grader--fault
                  `(mutual-recursion
                    ,@(loop for one in defuns
                            collect (cond ((eq one tried) one)
                                          ((true-listp (caddr one)) `(defun ,(cadr one) ,(caddr one) nil))
                                          (t `(defun ,(cadr one) () nil)))))))
          return line)))

(defun grader--all-forms (files)
  "The last file is the student's. The forms of those before it get the line 0."
  (loop for (file . later) on files
        for text = (grader--contents file)
        do (grader--accept-packages text)
        append (loop for (line . form) in (grader--forms text)
                     collect (cons (if later 0 line) form))))

(defun grader--load (files graded)
  (let* ((forms (grader--all-forms files))
         (own (loop for (nil . form) in forms append (grader--defined (grader--plain form))))
         (library (remove-if (lambda (event) (member (cadr event) own))
                             (append *grader--library* (grader--undefined-values forms)))))
    (grader--rename (mapcar #'cadr library))
    (let ((fault (grader--submit `(progn ,@library))))
      (when fault (format t "~a~%" fault) (exit-lisp 1)))
    (setq *grader--library-names*
          (loop for name in graded
                unless (or (member name own) (new-namep (sublis *grader--renamed* name) (w *the-live-state*)))
                collect name))
    (grader--rename own)
    (loop for (line . form) in forms
          do (cond ((eq (car form) 'grader--lost) (grader--hide (cadr form)))
                   ; A type that is not understood matters only to code that calls its recogniser.
                   ((eq (car form) 'defdata) (ignore-errors (grader--submit (grader--defdata form))))
                   ((eq (car form) 'make-event) (grader--fault form))
                   ((equal form '(mutual-recursion)))
                   ; The file's own macro may stand for a definition, or for a theorem.
                   ((member (car form) own) (ignore-errors (grader--submit `(progn ,form))))
                   (t (let ((fault (grader--fault (grader--plain form))))
                        (when fault
                          (grader--fail (or (and (eq (car form) 'mutual-recursion)
                                                 (ignore-errors (grader--faulty-line (cdr form))))
                                            line)
                                        fault))))))))
