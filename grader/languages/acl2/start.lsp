; ACL2 reads this as its input. Debian's halts at once if its books are not installed, so it is
; started again with another folder in their place.
(value :q)
#+gcl (si::setenv "ACL2_SYSTEM_BOOKS" (namestring (truename "./")))
(lp)

; Definitions need no proof, and run with the meaning that they have in the logic.
(program)
(set-guard-checking :none)
(set-ignore-ok t)
(set-state-ok t)
(set-irrelevant-formals-ok t)
(set-bogus-mutual-recursion-ok t)
(set-inhibit-output-lst '(proof-tree prove event summary warning observation history))
(value :q)

; Left alone, GCL lets garbage pile up past any memory limit. These pages come to 200 MB.
#+gcl (progn (setq si::*optimize-maximum-pages* nil) (si::allocate 'cons 50000))

(progn (load "acl2s.lsp") (load "events.lsp") (load "driver.lsp"))
(exit-lisp 1)
