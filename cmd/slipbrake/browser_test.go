//go:build unix

package main

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/chromedp/chromedp"

	"github.com/slipbrake/slipbrake/internal/testenv"
)

// browser is a tab of real Chromium, which any error in the page fails.
type browser struct {
	t   *testing.T
	ctx context.Context
}

func newBrowser(t *testing.T, more ...chromedp.ExecAllocatorOption) browser {
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(testenv.Program(t, "chromium")), chromedp.DisableGPU,
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true), chromedp.StartTimeout(3*time.Minute))
	options = append(options, more...)
	if os.Geteuid() == 0 {
		options = append(options, chromedp.NoSandbox)
	}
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
		chromedp.WithPollingInterval(50*time.Millisecond), chromedp.WithPollingTimeout(3*time.Minute)))
	if err != nil {
		b.t.Fatalf("%s never showed %s (%v), and now shows:\n%s", selector, pattern, err, b.value(text))
	}
}

func (b browser) click(selector string) { b.t.Helper(); b.do(chromedp.Click(chromedp.CSS(selector))) }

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
	b.do(chromedp.WaitReady(chromedp.CSS(fmt.Sprintf("%s option[value=%q]", selector, value))))
	b.value(fmt.Sprintf(`(e => { e.value = %q; for (const type of ["input", "change"]) e.dispatchEvent(new Event(type, {bubbles: true})) })(document.querySelector(%q))`, value, selector))
}

// look checks that nothing is cut off at a laptop's and a tablet's width. With SLIPBRAKE_SCREENSHOTS,
// it also saves the page at each in that folder.
func (b browser) look(name string) {
	b.t.Helper()
	b.value("scrollTo(0, 0)")
	for _, size := range [][2]int64{{820, 1180}, {1366, 768}} {
		b.do(chromedp.EmulateViewport(size[0], size[1]), chromedp.Sleep(400*time.Millisecond))
		testenv.Eventually(b.t, name+" fits its screen", func() bool {
			return b.value(`document.documentElement.scrollWidth <= innerWidth`) == "true"
		})
		if dir := os.Getenv("SLIPBRAKE_SCREENSHOTS"); dir != "" {
			image, err := chromedp.Run(b.ctx, chromedp.FullScreenshot(100))
			check(b.t, err)
			check(b.t, os.WriteFile(filepath.Join(dir, fmt.Sprintf("%s-%d.png", name, size[0])), image, 0o644))
		}
	}
}
