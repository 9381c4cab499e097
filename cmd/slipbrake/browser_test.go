//go:build unix

package main

import (
	"context"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/chromedp"

	"github.com/slipbrake/slipbrake/internal/testenv"
)

var patience = flag.Duration("patience", 3*time.Minute, "how long to wait for the page to show something")

// browser is a tab of real Chromium, which any error in the page fails.
type browser struct {
	t   *testing.T
	ctx context.Context
}

var (
	// seats keep browsers from starving the tests that record in real time.
	seats  = make(chan struct{}, 3)
	seated sync.Map
)

// takeSeat waits for one, which serves all of a test's browsers.
func takeSeat(t *testing.T) {
	if _, has := seated.LoadOrStore(t, true); !has {
		seats <- struct{}{}
		t.Cleanup(func() { <-seats })
	}
}

func newBrowser(t *testing.T, more ...chromedp.ExecAllocatorOption) browser {
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(testenv.Program(t, "chromium")), chromedp.DisableGPU,
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true), chromedp.StartTimeout(3*time.Minute))
	options = append(options, more...)
	if os.Geteuid() == 0 {
		options = append(options, chromedp.NoSandbox)
	}
	takeSeat(t)
	ctx, stopTimer := context.WithTimeout(context.Background(), 15*time.Minute)
	ctx, stopBrowser := chromedp.NewExecAllocator(ctx, options...)
	ctx, closeTab := chromedp.NewContext(ctx)
	messages, read := chromedp.Console(ctx), make(chan struct{})
	go func() {
		defer close(read)
		for message, err := range messages {
			if err != nil {
				return
			}
			if message.IsException() || message.Source == "security" {
				t.Errorf("the page failed: %s at %s:%d", message.Text, message.URL, message.Line+1)
			}
		}
	}()
	t.Cleanup(func() { closeTab(); stopBrowser(); stopTimer(); <-read })
	return browser{t, ctx}
}

func (b browser) do(steps ...chromedp.Action[chromedp.Void]) {
	b.t.Helper()
	check(b.t, chromedp.Do(b.ctx, steps...))
}

func (b browser) open(p *process) {
	b.do(chromedp.EmulateViewport(1366, 768), chromedp.Navigate(p.says(`Console: (\S+)\n`)))
}

func (b browser) value(expression string) string {
	b.t.Helper()
	text, err := chromedp.Run(b.ctx, chromedp.Evaluate[string]("String("+expression+")"))
	check(b.t, err)
	return text
}

// sees waits until the visible text of an element matches a pattern.
func (b browser) sees(selector, pattern string) {
	b.t.Helper()
	text := fmt.Sprintf(`(e => e?.checkVisibility() ? e.innerText : "")(document.querySelector(%q))`, selector)
	_, err := chromedp.Run(b.ctx, chromedp.Poll[bool](fmt.Sprintf(`new RegExp(%q, "s").test(%s)`, pattern, text),
		chromedp.WithPollingInterval(50*time.Millisecond), chromedp.WithPollingTimeout(*patience)))
	if err != nil {
		b.t.Fatalf("%s never showed %s (%v), and now shows:\n%s", selector, pattern, err, b.value(text))
	}
}

func (b browser) types(selector, text string) {
	b.t.Helper()
	b.do(chromedp.SendKeys(chromedp.CSS(selector), text))
}

// retypes selects what a field holds, and types over it.
func (b browser) retypes(selector, text string) {
	b.t.Helper()
	b.value(fmt.Sprintf("document.querySelector(%q).select()", selector))
	b.types(selector, text)
}

func (b browser) choose(selector, value string) {
	b.t.Helper()
	b.until(fmt.Sprintf("[...document.querySelector(%q)?.options ?? []].some(o => o.value === %q)", selector, value))
	b.value(fmt.Sprintf(`(e => { e.value = %q; for (const type of ["input", "change"]) e.dispatchEvent(new Event(type, {bubbles: true})) })(document.querySelector(%q))`, value, selector))
}

// speaking is a browser that is set to a language, such as de-DE.
func speaking(tag string) chromedp.ExecAllocatorOption { return chromedp.Flag("accept-lang", tag) }

// finder is a function of the page. It finds what a person would: the visible control that bears some words,
// in the dialog if one is open. One that bears just those words outranks one that bears more.
const finder = `(kinds, within, words) => {
	const scope = [...document.querySelectorAll("dialog[open]")].at(-1) ?? document.querySelector(within);
	const name = e => (e.getAttribute("aria-label") ?? (e.labels?.[0] ?? e).textContent).replace(/\s+/g, " ").trim();
	const all = [...scope?.querySelectorAll(kinds) ?? []].filter(e => e.checkVisibility() && !e.disabled);
	const found = all.find(e => name(e) === words) ?? all.find(e => name(e).includes(words));
	document.querySelector("[data-found]")?.removeAttribute("data-found");
	found?.setAttribute("data-found", "");
	found?.scrollIntoView({block: "center"});
	return !!found;
}`

// find waits for a control, and returns a selector that holds until the next is found.
// The words may follow a selector and " » ", which narrows the search.
func (b browser) find(kinds, words string) string {
	b.t.Helper()
	within, label, narrowed := strings.Cut(words, " » ")
	if !narrowed {
		within, label = "body", words
	}
	b.until(fmt.Sprintf("(%s)(%q, %q, %q)", finder, kinds, within, label))
	return "[data-found]"
}

// until waits for an expression to be true.
func (b browser) until(expression string) {
	b.t.Helper()
	_, err := chromedp.Run(b.ctx, chromedp.Poll[bool]("!!("+expression+")",
		chromedp.WithPollingInterval(50*time.Millisecond), chromedp.WithPollingTimeout(*patience)))
	if err != nil {
		b.save("failed-" + filepath.Base(b.t.Name()))
		b.t.Fatalf("never true (%v): …%s\nThe page shows:\n%s",
			err, expression[max(0, len(expression)-200):], b.value("document.body.innerText"))
	}
}

// presses clicks the button, link or tick box that bears some words.
func (b browser) presses(words string) {
	b.t.Helper()
	b.clickOn(func() string { return b.find("button, a, summary, input[type=checkbox], input[type=radio]", words) })
}

// fills types over the field that has a label.
func (b browser) fills(label, text string) {
	b.t.Helper()
	b.retypes(b.find("input, textarea", label), text)
}

// picks chooses, by its value, an option of the list that has a label.
func (b browser) picks(label, value string) { b.t.Helper(); b.choose(b.find("select", label), value) }

// look checks that nothing is cut off on a phone, a tablet and a laptop, and saves the page at each size.
func (b browser) look(name string) {
	b.t.Helper()
	b.value("scrollTo(0, 0)")
	for _, size := range [][2]int64{{390, 844}, {820, 1180}, {1366, 768}} {
		b.do(chromedp.EmulateViewport(size[0], size[1]), chromedp.Sleep(400*time.Millisecond))
		b.until(fmt.Sprintf("document.documentElement.scrollWidth <= innerWidth /* %s at %d */", name, size[0]))
		b.save(fmt.Sprintf("%s-%d", name, size[0]))
	}
}

// save puts a picture of the page in the folder that SLIPBRAKE_SCREENSHOTS names, if it names one.
func (b browser) save(name string) {
	b.t.Helper()
	if dir := os.Getenv("SLIPBRAKE_SCREENSHOTS"); dir != "" {
		image, err := chromedp.Run(b.ctx, chromedp.FullScreenshot(100))
		check(b.t, err)
		check(b.t, os.WriteFile(filepath.Join(dir, name+".png"), image, 0o644))
	}
}
