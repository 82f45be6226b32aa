@echo off
rem Double-click this to set vrwalk up on Windows. It is ASCII, which every code page can read.
setlocal
title vrwalk
if not exist "%~dp0run.py" goto still_packed
cd /d "%~dp0"
set "RECENT=import sys; sys.exit(sys.version_info < (3, 11))"
set "PYTHON=py -3"
%PYTHON% -c "%RECENT%" >nul 2>nul
if %errorlevel%==0 goto install
set "PYTHON=python"
%PYTHON% -c "%RECENT%" >nul 2>nul
if %errorlevel%==0 goto install
echo Python 3.11 or later is needed. The page that opens says how to get it.
start "" "docs\get-python.html"
goto failed

:still_packed
echo Unpack the ZIP file first: right-click it and choose Extract All. Then open this file there.
powershell -NoProfile -Command "[regex]::Unescape('ZIP \u3092\u53f3\u30af\u30ea\u30c3\u30af\u3057\u3066\u300c\u3059\u3079\u3066\u5c55\u958b\u300d\u3057\u3066\u304b\u3089\u3001\u958b\u3044\u3066\u304f\u3060\u3055\u3044\u3002')"
goto failed

:install
%PYTHON% run.py install
if %errorlevel%==0 exit /b 0

:failed
pause
exit /b 1
