package words

import "testing"

// TestEveryReleasedTextFindsItsOwnFormat prints each with sample values, so that one which is
// mistaken for another fails.
func TestEveryReleasedTextFindsItsOwnFormat(t *testing.T) {
	t.Parallel()
	const inner = "a line was cut short"
	for _, code := range []string{"fr", "de"} {
		l := Language{code: code}
		for _, e := range read(releasedFile, "released.toml") {
			values := map[int][2]string{}
			for _, p := range pieces(e.in(code)) {
				switch {
				case p.verb == 'd' || p.verb == 'X':
					values[p.arg] = [2]string{"7", "7"}
				case p.isNumber():
					values[p.arg] = [2]string{"-12.5", "-12,5"}
				case p.verb == 'm':
					values[p.arg] = [2]string{inner, l.Text(inner)}
				case p.verb == 't':
					values[p.arg] = [2]string{"coach", l.Term("coach")}
				case p.verb != 0:
					values[p.arg] = [2]string{"valid 1.5", "valid 1.5"}
				}
			}
			filled := func(format string, side int) (text string) {
				for _, p := range pieces(format) {
					text += p.text
					if p.verb != 0 {
						text += values[p.arg][side]
					}
				}
				return text
			}
			english, want := filled(e.English, 0), filled(e.in(code), 1)
			if got := l.Render(Released(english)); got != want {
				t.Errorf("%s: %q became %q; want %q", code, english, got, want)
			}
		}
	}
}

func TestAPortThatTheFirstReleaseLostIsTranslated(t *testing.T) {
	t.Parallel()
	german := Language{code: "de"}.Watched(func(english string) { t.Errorf("%q stays in English", english) })
	const stored = "the connection was lost; check the cable"
	if got := german.Render(Decoded(stored)); got != german.Text(stored) {
		t.Errorf("got %q", got)
	}
}
