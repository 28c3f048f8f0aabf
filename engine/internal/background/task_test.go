package background

import (
	"context"
	"testing"
	"testing/synctest"
)

func TestGetNeverWaitsAndDropsWhatIsNoLongerWanted(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		g := NewGroup(t.Context())
		defer g.Close()
		runs := 0
		square := NewTask(g, func(ctx context.Context, n int) int {
			if runs++; n == 13 {
				<-ctx.Done()
				return -1
			}
			return n * n
		})
		expect := func(key, want int, wantReady bool) {
			t.Helper()
			if got, ready := square.Get(key); got != want || ready != wantReady {
				t.Fatalf("Get(%d) = %d, %v; want %d, %v", key, got, ready, want, wantReady)
			}
			synctest.Wait()
		}
		expect(3, 0, false)
		expect(3, 9, true)
		expect(13, 9, false)
		expect(4, 9, false) // cancels 13
		expect(4, 9, false) // drops its value
		expect(4, 16, true)
		expect(4, 16, true)
		if runs != 3 {
			t.Errorf("ran %d times for 3 keys", runs)
		}
		expect(13, 16, false)
		square.Rest()
		synctest.Wait()
		expect(4, 0, false)
		expect(4, 16, true)
		expect(13, 16, false) // Close must end this
	})
}
