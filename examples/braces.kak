# Has one fault on purpose, for `shlingo check` to find.

define-command count-words %{
    echo %sh{ printf %s "$kak_selection" | wc -w }
}

define-command next-block %{
    # Goes to the next { in the buffer.
    execute-keys '/\x7b<ret>'
}
