package cli

import "errors"

type checkCmd struct{}

func (*checkCmd) Run(*Env) error { return errors.ErrUnsupported }
