-- Drives the packaged server from Neovim's own client. .ci/editors runs it.
local PATIENCE = 60000
local samples = vim.fn.getcwd() .. '/samples'
require('dasm').setup({ cmd = { 'java', '-jar', vim.fn.getcwd() .. '/target/dasm.jar', 'lsp' } })
local folder = vim.fn.tempname()
vim.fn.mkdir(folder)
vim.cmd('cd ' .. vim.fn.fnameescape(folder))

local function expect(actual, wanted)
  assert(vim.deep_equal(actual, wanted), vim.inspect(actual) .. ' is not ' .. vim.inspect(wanted))
end

local function await(what, condition)
  assert(vim.wait(PATIENCE, condition, 20), 'waited in vain for ' .. what)
end

local function open(name, lines)
  if lines then
    vim.fn.writefile(lines, name)
  end
  vim.cmd('edit ' .. vim.fn.fnameescape(name))
  await('the server', function()
    local _, client = next(vim.lsp.buf_get_clients(0))
    return client and client.initialized
  end)
end

-- Asks about the place of the cursor.
local function ask(method, more)
  local params = vim.tbl_extend('force', vim.lsp.util.make_position_params(), more or {})
  local _, answer = next(assert(vim.lsp.buf_request_sync(0, 'textDocument/' .. method, params, PATIENCE)))
  assert(not answer.error, vim.inspect(answer.error))
  return answer.result
end

local function text(name)
  return vim.fn.getbufline(name or '%', 1, '$')
end

local function errors(name)
  return vim.diagnostic.get(name and vim.fn.bufnr(name) or 0, { severity = vim.diagnostic.severity.ERROR })
end

local function colour(line, column)
  return vim.fn.synIDattr(vim.fn.synID(line, column, 1), 'name')
end

local tests = {}

function tests.every_sample_is_coloured_and_has_no_error()
  for _, dialect in ipairs({ 'dart', 'darkvm', 'dotvm', 'dumdum', 'dtvm' }) do
    for _, sample in ipairs(vim.fn.glob(samples .. '/' .. dialect .. '/*.d*', false, true)) do
      open(sample)
      expect(vim.bo.filetype, 'dasm-' .. dialect)
      assert(#ask('semanticTokens/full').data > 0)
      expect(errors(), {})
      expect(colour(1, 3), 'dasmComment')
      vim.fn.cursor(1, 1)
      assert(vim.fn.search([[\c^\s*\zs\(print\|mov\|ods\|ofv\)]]) > 0, sample)
      expect(colour(vim.fn.line('.'), vim.fn.col('.')), 'dasmInstruction')
    end
  end
end

function tests.other_languages_keep_their_extensions()
  for _, name in ipairs({ 'a.dart', 'a.vm', 'a.asm' }) do
    vim.cmd('edit ' .. name)
    expect(vim.bo.filetype:find('dasm'), nil)
  end
end

function tests.a_typo_after_an_emoji_is_found_and_fixed()
  open('typo.dart1', { ': loop:' })
  vim.cmd('normal! oCMP "😀", lop:')
  await('the error', function() return #errors() == 1 end)
  expect(errors()[1].col, #'CMP "😀", ')
  local range = vim.lsp.util.make_range_params().range
  local fix = ask('codeAction', { range = range, context = { diagnostics = {} } })[1]
  vim.lsp.util.apply_workspace_edit(fix.edit, 'utf-16')
  expect(text()[2], 'CMP "😀", loop:')
  await('the error to go', function() return #errors() == 0 end)
end

function tests.an_unsaved_include_breaks_the_file_that_includes_it()
  open('lib.dotvm', { '#define SAY print ARG_1' })
  open('main.dotvm', { '#include "lib.dotvm"', ': main', '#(SAY 7)' })
  vim.fn.cursor(3, 4)
  assert(ask('hover').contents.value:find('print 7'))
  vim.lsp.util.apply_workspace_edit(ask('rename', { newName = 'TELL' }), 'utf-16')
  expect({ text()[3], text('lib.dotvm')[1] }, { '#(TELL 7)', '#define TELL print ARG_1' })
  vim.api.nvim_buf_set_lines(vim.fn.bufnr('lib.dotvm'), 0, 1, true, { '; gone' })
  await('the error', function() return #errors() == 1 end)
  expect(errors()[1].lnum, 2)
end

function tests.definition_goes_to_a_linked_file()
  vim.fn.writefile({ '; Shows.', 'TAG GLOBAL show', 'POP RIP' }, 'util.dum')
  open('main.dum', { 'TAG MAIN', 'CALL show' })
  vim.fn.cursor(2, 7)
  vim.lsp.buf.definition()
  await('the jump', function() return vim.fn.expand('%:t') == 'util.dum' end)
  expect(vim.api.nvim_win_get_cursor(0), { 2, 11 })
end

function tests.definition_follows_a_darkvm_jump()
  open('loop.dark', { 'push 3', 'print peek', 'jmpf 2' })
  local all = { start = { line = 0, character = 0 }, ['end'] = { line = 3, character = 0 } }
  local labels = vim.tbl_map(function(hint) return hint.label end, ask('inlayHint', { range = all }))
  expect(labels, { '0:', '2:', '4:' })
  vim.fn.cursor(3, 6)
  vim.lsp.buf.definition()
  await('the jump', function() return vim.fn.line('.') == 2 end)
end

function tests.completion_and_formatting()
  open('tidy.dta', { '  again:', 'INC  0', 'jmp again' })
  vim.fn.cursor(3, 6)
  expect(vim.tbl_map(function(item) return item.label end, ask('completion')), { 'again' })
  local edits = ask('formatting', vim.lsp.util.make_formatting_params())
  vim.lsp.util.apply_text_edits(edits, vim.api.nvim_get_current_buf(), 'utf-16')
  expect(text(), { 'again:', '    inc 0', '    jmp again' })
end

local names = vim.tbl_keys(tests)
table.sort(names)
local failed = 0
for _, name in ipairs(names) do
  local passed, reason = pcall(tests[name])
  io.stdout:write(passed and 'ok      ' or 'FAILED  ', name, passed and '' or ': ' .. reason, '\n')
  failed = failed + (passed and 0 or 1)
end
io.stdout:write(('%d passed, %d failed\n'):format(#names - failed, failed))
vim.cmd(failed == 0 and 'qall!' or 'cquit')
