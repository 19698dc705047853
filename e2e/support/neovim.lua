-- Uses the language server as a user would, through Neovim's own commands, and prints what the editor then shows.
local function wait(what, test)
  if not vim.wait(60000, test, 20) then error('no ' .. what) end
end

local function go_to(text)
  vim.api.nvim_win_set_cursor(0, { 1, 0 })
  assert(vim.fn.search('\\V' .. text) > 0, text)
end

local function buffer_text(buffer)
  return table.concat(vim.api.nvim_buf_get_lines(buffer, 0, -1, false), '\n')
end

local function run()
  local seen = {}
  vim.cmd('edit src/Card.jsx')
  local script = vim.api.nvim_get_current_buf()
  wait('diagnostic', function() return #vim.diagnostic.get(script) > 0 end)
  seen.diagnostic = vim.diagnostic.get(script)[1].message

  go_to('card-titel')
  vim.ui.select = function(items, _, choose) choose(items[1]) end
  vim.lsp.buf.code_action()
  wait('fix', function() return #vim.diagnostic.get(script) == 0 end)

  go_to('card-title')
  vim.lsp.buf.hover()
  wait('hover', function() return #vim.api.nvim_list_wins() > 1 end)
  local float = vim.api.nvim_list_wins()[2]
  seen.hover = buffer_text(vim.api.nvim_win_get_buf(float))
  vim.api.nvim_win_close(float, true)

  vim.api.nvim_buf_set_lines(script, -1, -1, false, { 'export const Next = () => <b className="card-' })
  local params = vim.lsp.util.make_position_params()
  params.position = { line = vim.api.nvim_buf_line_count(script) - 1, character = 45 }
  local items = vim.tbl_values(vim.lsp.buf_request_sync(script, 'textDocument/completion', params, 60000))[1].result
  seen.completions = vim.tbl_map(function(item) return item.word end, vim.lsp.util.text_document_completion_list_to_complete_items(items, 'card-'))
  vim.api.nvim_buf_set_lines(script, -2, -1, false, {})

  go_to('card-title')
  vim.lsp.buf.definition()
  wait('definition', function() return vim.api.nvim_get_current_buf() ~= script end)
  seen.definition = { vim.fn.expand('%:t'), vim.trim(vim.fn.getline('.')) }
  wait('unused class', function() return #vim.diagnostic.get(0) > 0 end)
  seen.unused = vim.diagnostic.get(0)[1].message

  vim.lsp.buf.rename('card-head')
  wait('renaming', function() return buffer_text(script):find('card%-head') ~= nil end)
  vim.cmd('silent wall')
  return seen
end

local is_done, result = pcall(run)
io.stdout:write(vim.json.encode(is_done and result or { error = result }))
vim.cmd('qall!')
