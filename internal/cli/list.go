package cli

import "errors"

type listCmd struct{}

func (*listCmd) Run(*Env) error { return errors.ErrUnsupported }
