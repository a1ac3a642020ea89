-- What a user does in Neovim, for check-editor.js.

-- Waits until the buffer's only diagnostic has a message that matches, and puts the cursor on it.
local function go_to(pattern)
  local found
  local function is_there()
    found = vim.diagnostic.get(0)
    return #found == 1 and found[1].message:match(pattern) ~= nil
  end
  assert(vim.wait(30000, is_there), "no diagnostic " .. pattern .. " in " .. vim.inspect(found))
  vim.api.nvim_win_set_cursor(0, { found[1].lnum + 1, found[1].col })
end

-- Opens the menu of actions, and takes the one whose title matches.
local function choose(pattern)
  local is_chosen, titles = false, {}
  vim.ui.select = function(items, options, on_choice)
    for _, item in ipairs(items) do
      titles[#titles + 1] = options.format_item(item)
      if not is_chosen and titles[#titles]:match(pattern) then
        is_chosen = true
        on_choice(item)
      end
    end
  end
  vim.lsp.buf.code_action()
  vim.wait(30000, function() return #titles > 0 end)
  assert(is_chosen, "no action " .. pattern .. " in " .. vim.inspect(titles))
end

local function wait_until_clean()
  assert(vim.wait(30000, function() return #vim.diagnostic.get(0) == 0 end), "diagnostics remain")
end

local ok, problem = pcall(function()
  vim.cmd("filetype on")
  vim.cmd("edit app.yaml")
  go_to("INVALID_DOCUMENT")
  choose("close it")
  go_to("^db.port: must be an integer$")
  local marked = vim.fn.getline("."):sub(vim.fn.col("."))
  assert(marked == '"80"} # kept', "the mark is at " .. marked)
  choose("set to 80")
  wait_until_clean()
  vim.cmd("write")

  -- Neovim 0.7 watches no files. The issue is allowed in a config that is not open, and stays unsaved.
  vim.fn.writefile({ '{ "properties": { "db": { "type": "array" } } }' }, "schema.json")
  go_to("^db: must be a")
  choose("in the config")
  vim.cmd("split pathmend.config.yaml | close")
  wait_until_clean()
end)
if not ok then io.stderr:write(problem .. "\n") end
vim.cmd(ok and "qall!" or "cquit!")
