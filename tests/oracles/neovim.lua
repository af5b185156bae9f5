-- Opens, edits, formats and navigates the current buffer, as a user would. Any failure leaves Neovim with an error.

---@param what string
---@param holds fun(): boolean
local function await(what, holds)
  assert(vim.wait(60000, holds, 10), "gave up waiting until " .. what)
end

---@param line integer from 0
---@return fun(): boolean
local function error_is_on(line)
  return function()
    local found = vim.diagnostic.get(0)
    return #found == 1 and found[1].lnum == line and found[1].col == #"echo é; "
  end
end

local client = vim.lsp.start_client({ cmd = { vim.env.SHLINGO, "lsp" }, root_dir = vim.fn.getcwd() })
vim.lsp.buf_attach_client(0, client)
await("the error is shown", error_is_on(1))

vim.api.nvim_buf_set_lines(0, 0, 0, true, { "# new" })
await("the error has moved", error_is_on(2))

vim.api.nvim_buf_set_lines(0, 2, 3, true, { "echo   é" })
await("the error has gone", function()
  return #vim.diagnostic.get(0) == 0
end)

-- Neovim 0.8 renamed it.
if vim.lsp.buf.format then
  vim.lsp.buf.format({ timeout_ms = 60000 })
else
  vim.lsp.buf.formatting_sync(nil, 60000)
end

vim.api.nvim_win_set_cursor(0, { 5, 2 })
vim.lsp.buf.definition()
await("the cursor is on the definition", function()
  return vim.api.nvim_win_get_cursor(0)[1] == 2
end)

vim.cmd("wq")
