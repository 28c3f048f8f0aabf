package cli

import "errors"

type fitCmd struct{}

func (*fitCmd) Run(*Env) error { return errors.ErrUnsupported }
