@echo off
rem Installs loadcalc with no network and no administrator:  install.cmd [FOLDER]
setlocal
set RESULT=1
if not exist "%~dp0install.py" goto not_unpacked
for %%V in (@PYTHONS@) do call :try py -%%V
call :try python
if not defined FOUND goto no_python
%FOUND% "%~dp0install.py" %*
set RESULT=%ERRORLEVEL%
goto end

:try
if defined FOUND goto :eof
%1 %2 -c "raise SystemExit(42)" >nul 2>nul
if "%ERRORLEVEL%"=="42" set FOUND=%1 %2
goto :eof

:not_unpacked
echo Unpack the whole zip first: right-click it and choose Extract All.
goto end

:no_python
echo No Python was found. This zip needs one of these versions: @PYTHONS@. See README.txt.

:end
rem After a double click, the window must stay open to be read.
if "%~1"=="" pause
exit /b %RESULT%
