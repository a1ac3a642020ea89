;;; What a user does in Emacs, for check-editor.js.  -*- lexical-binding: t -*-
(require 'eglot)

(find-file "app.toml")
(apply #'eglot (eglot--guess-contact))

(with-timeout (30 (error "No diagnostic came"))
  (while (not (flymake-diagnostics))
    (accept-process-output nil 0.1)
    (flymake-start)))

(let* ((diagnostic (car (flymake-diagnostics)))
       (start (flymake-diagnostic-beg diagnostic))
       (end (flymake-diagnostic-end diagnostic))
       ;; As after a key, and not a click, the menu is in the minibuffer.
       (last-nonmenu-event ?a)
       (completing-read-function (lambda (&rest _) "db.port: set to 80")))
  (cl-assert (equal (buffer-substring start end) "\"80\""))
  (eglot-code-actions start end "quickfix" t))

(save-buffer)
