package api

import (
	"net/http"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/words"
)

// Send writes a value as JSON, with its messages in a language. An empty list is [], and never null.
func Send(w http.ResponseWriter, status int, value any, lang words.Language) error {
	// A user's file may hold any bytes.
	data, err := json.Marshal(value, json.WithMarshalers(translators(lang)), jsontext.AllowInvalidUTF8(true))
	if err != nil {
		return err
	}
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(status)
	_, _ = w.Write(data)
	return nil
}

// translators cover each type that keeps English in its JSON, and the message beside it.
// Each converts to a type of its own, which is then written in the usual way.
func translators(lang words.Language) *json.Marshalers {
	type (
		finding     analysis.Finding
		check       analysis.Check
		run         analysis.RunResult
		series      analysis.SeriesResult
		requirement analysis.Requirement
		information analysis.Information
		standing    analysis.Standing
		amendment   campaign.Amendment
		logger      campaign.LoggerStatus
	)
	say := lang.Render
	return json.JoinMarshalers(
		as(func(m words.Message) any { return say(m) }),
		as(func(v analysis.Finding) any { v.Message = say(v.Words()); return finding(v) }),
		as(func(v analysis.Check) any { v.Message = say(v.Words()); return check(v) }),
		as(func(v analysis.RunResult) any { v.Reason = say(v.Why()); return run(v) }),
		as(func(v analysis.SeriesResult) any { v.Reason = say(v.Why()); return series(v) }),
		as(func(v analysis.Requirement) any { v.Source = say(v.Said.Or(v.Source)); return requirement(v) }),
		as(func(v analysis.Information) any { v.Source = say(v.Said.Or(v.Source)); return information(v) }),
		as(func(v analysis.Standing) any { v.Problem = say(v.Said.Or(v.Problem)); return standing(v) }),
		as(func(v campaign.Amendment) any { v.Reason = say(v.Why()); return amendment(v) }),
		as(func(v campaign.LoggerStatus) any { v.Detail = say(v.Said.Or(v.Detail)); return logger(v) }),
	)
}

func as[T any](convert func(T) any) *json.Marshalers {
	return json.MarshalToFunc(func(out *jsontext.Encoder, value T) error {
		return json.MarshalEncode(out, convert(value))
	})
}
