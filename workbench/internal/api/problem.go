package api

import (
	"errors"
	"net/http"

	"github.com/slipbrake/slipbrake/internal/words"
)

// Problem is the reply to a call that is refused.
type Problem struct {
	// Code is "refused", "forbidden" or "conflict".
	Code    string        `json:"code"`
	Message words.Message `json:"message"`
	// Field names the value at fault, if one is.
	Field string `json:"field"`
}

// marked is an error with what its [Problem] says beside the message.
type marked struct {
	error
	status      int
	code, field string
}

func (m marked) Unwrap() error { return m.error }

func (m marked) Message() words.Message { return words.Of(m.error) }

// At blames a field, so that the page shows the error there.
func At(field string, err error) error {
	return marked{err, http.StatusUnprocessableEntity, "refused", field}
}

// Forbid says that the caller may not do this.
func Forbid(err error) error { return marked{err, http.StatusForbidden, "forbidden", ""} }

// Conflict says that the folder has changed since the page read it.
func Conflict(err error) error { return marked{err, http.StatusConflict, "conflict", ""} }

func refuse(w http.ResponseWriter, err error, lang words.Language) {
	mark, found := errors.AsType[marked](err)
	if !found {
		mark = marked{err, http.StatusUnprocessableEntity, "refused", ""}
	}
	// A problem holds nothing that JSON cannot.
	_ = Send(w, mark.status, Problem{Code: mark.code, Message: words.Of(err), Field: mark.field}, lang)
}
